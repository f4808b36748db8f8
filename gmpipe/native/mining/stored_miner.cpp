#include "mining/stored_miner.hpp"

namespace gmpipe {

MultisetKey StoredMiner::key_of(std::span<const u32> parts) {
    MultisetKey key;
    for (u32 part : parts) key = key + MultisetKey::of(part);
    return key;
}

const StoredMiner::Pattern* StoredMiner::find(MultisetKey key) const {
    const auto found = by_key_.find(key);
    return found == by_key_.end() ? nullptr : found->second;
}

const StoredMiner::Pattern& StoredMiner::add(std::span<const u32> parts, const u64* graphs) {
    const MultisetKey key = key_of(parts);
    if (const Pattern* known = find(key)) return *known;
    u32 edges = 0;
    for (u32 part : parts) edges += u32(registry_[part].edges.size());
    const u32 support = count_below(graphs, 64 * words_);
    control_.count(1, support);
    patterns_.push_back({key,
                         {memory_.copy(parts.data(), parts.size()), parts.size()},
                         memory_.copy(graphs, words_),
                         support,
                         count_below(graphs, class_size_),
                         edges,
                         u32(patterns_.size()),
                         0});
    return *(by_key_[key] = &patterns_.back());
}

const StoredMiner::Pattern& StoredMiner::add(GraphView graph, const u64* graphs) {
    std::vector<u32> parts, vertices;
    registry_.decompose(graph, parts, vertices);
    return add(parts, graphs);
}

StoredMiner::GraphBits StoredMiner::all_graphs() const {
    GraphBits bits(words_);
    for (u32 graph = 0; graph < graphs_.size(); ++graph) set_bit(bits.data(), graph);
    return bits;
}

bool StoredMiner::is_allowed(const Pattern& pattern) const {
    return pattern.edges <= params_.max_edges && pattern.parts.size() <= params_.max_components &&
           std::ranges::all_of(pattern.parts,
                               [&](u32 part) { return registry_[part].edges.size() >= params_.min_component_edges; });
}

// An allowed supergraph can always be reached by one more edge, or by one more smallest component.
void StoredMiner::mark_covers() {
    for (const Pattern& pattern : patterns_) {
        control_.check();
        if (!is_allowed(pattern)) continue;
        auto mark = [&](MultisetKey key) {
            if (const auto found = by_key_.find(key); found != by_key_.end())
                found->second->cover |= cover_flags(found->second->support, pattern.support);
            return true;
        };
        all_subpatterns(pattern.parts, pattern.key, mark);
        for (u32 part : pattern.parts) mark(pattern.key - MultisetKey::of(part));
    }
}

void StoredMiner::fill(Batch& batch) {
    if (!next_) {
        mine();
        if (params_.keep != Keep::all) mark_covers();
        next_ = 0;
    }
    for (; *next_ < patterns_.size() && !batch.full(); ++*next_) {
        const Pattern& pattern = patterns_[*next_];
        if (!is_allowed(pattern) ||
            !is_reported(params_, pattern.edges, pattern.support - pattern.class_support, pattern.cover))
            continue;
        if (params_.occurrences) batch.list_graphs(pattern.graphs, words_);
        batch.add(pattern.parts, pattern.support, pattern.class_support);
    }
}

}  // namespace gmpipe
