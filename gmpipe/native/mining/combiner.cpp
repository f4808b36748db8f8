#include "mining/combiner.hpp"

namespace gmpipe {
namespace {

// With no more candidate graphs than this, the witnesses are tried before any subpattern is looked up.
constexpr u32 few_graphs = 24;

inline const u64* first_beside(std::span<const u64> masks, u64 taken) {
    for (const u64& mask : masks)
        if (!(mask & taken)) return &mask;
    return nullptr;
}

}  // namespace

Combiner::Combiner(const Components& components, const Parts& parts, const MiningParams& params,
                   const std::deque<Level>& levels, Control& control)
    : components_(components),
      parts_(parts),
      params_(params),
      levels_(levels),
      control_(control),
      words_(parts.words),
      class_size_(std::min(params.class_size, u32(components.mask_words.size()))),
      graphs_(words_),
      no_witnesses_(components.mask_words.size()),
      full_(no_witnesses_.size()),
      narrow_packer_(control),
      double_packer_(control),
      wide_packer_(control) {}

void Combiner::begin_level() {
    witness_room_ = (size_t{params_.witness_megabytes} << 20) / sizeof(u64) / control_.threads;
}

void Combiner::add_seeds(Output output) {
    for (u32 seed : parts_.seeds) add_single(seed, output);
}

void Combiner::add_children(const Combination& parent, Output output) {
    const std::span<const u32> ids = parent.parts(words_);
    const Part& last = parts_[ids.back()];
    const size_t known = output.patterns.size();
    full_of_ = restored_of_ = nullptr;
    auto shares_enough = [&](u32 id) {
        for (u32 w = 0; w < words_; ++w) graphs_[w] = parent.graphs()[w] & parts_[id].graphs[w];
        return in_class_enough();
    };
    if (parent.edges < params_.max_edges)
        for (u32 id = last.first_child; id < last.first_child + last.children; ++id) {
            if (ids.size() == 1) {
                add_single(id, output);
            } else if (parts_[id].rank <= parts_[ids[ids.size() - 2]].rank && shares_enough(id)) {
                begin_candidate(ids.first(ids.size() - 1), parent.key - MultisetKey::of(ids.back()), id);
                try_child(parent, false, output);
            }
        }
    if (ids.size() < params_.max_components && params_.max_edges - parent.edges >= params_.min_component_edges)
        for (u32 id : parts_.seeds) {
            if (parts_[id].rank > last.rank) break;
            if (!shares_enough(id)) continue;
            begin_candidate(ids, parent.key, id);
            try_child(parent, true, output);
        }
    // The first phase has counted the connected patterns.
    u64 found = 0, supports = 0;
    for (const Combination* child : std::span(output.patterns).subspan(known)) {
        found += child->size > 1;
        supports += child->size > 1 ? child->support : 0;
    }
    if (found) control_.count(found, supports);
}

void Combiner::begin_candidate(std::span<const u32> prefix, MultisetKey prefix_key, u32 last) {
    if (prefix.size() >= std::numeric_limits<u16>::max()) throw LimitReached("patterns");
    ids_.assign(prefix.begin(), prefix.end());
    ids_.push_back(last);
    key_ = prefix_key + MultisetKey::of(last);
    narrowed_ = false;
    group(ids_, groups_);
    edges_ = 0;
    for (u32 id : ids_) edges_ += parts_[id].edges;
}

void Combiner::group(std::span<const u32> ids, std::vector<Group>& groups) const {
    groups.clear();
    for (u32 id : ids) {
        if (groups.empty() || groups.back().part != &parts_[id]) groups.push_back({&parts_[id], 0});
        ++groups.back().copies;
    }
}

void Combiner::add_single(u32 id, Output output) {
    const Component& component = components_.items[id];
    begin_candidate({}, {}, id);
    std::copy_n(parts_[id].graphs, words_, graphs_.begin());
    subpatterns_.clear();
    if (params_.keep != Keep::all && !levels_.empty()) narrow_by_subpatterns();
    keep(component.support, component.class_support, nullptr, output);
}

bool Combiner::in_class_enough() {
    in_class_ = count_below(graphs_.data(), class_size_);
    return in_class_ >= params_.min_support;
}

// Keeps the graphs that hold every pattern with one edge less. False if too few do.
bool Combiner::narrow_by_subpatterns() {
    narrowed_ = true;
    lookups_.clear();
    subpatterns_.clear();
    const bool may_split = ids_.size() < params_.max_components;
    for (size_t i = groups_.size(); i--;)
        for (const auto& [change, splits] : groups_[i].part->reductions) {
            if (splits && !may_split) continue;
            const Level& level = splits ? levels_.front() : levels_.back();
            level.expect(key_ + change);
            lookups_.emplace_back(&level, key_ + change);
        }
    for (const auto& [level, key] : lookups_) {
        subpatterns_.push_back(level->find(key));
        if (!subpatterns_.back()) return false;
    }
    for (const Combination* subpattern : subpatterns_) intersect(graphs_.data(), subpattern->graphs(), words_);
    return in_class_enough();
}

bool Combiner::place_greedily(std::span<const u32> ids, u32 graph, u64& witness) const {
    u64 taken = 0;
    for (u32 id : ids) {
        const u64* mask = first_beside(parts_[id].masks_in(graph), witness = taken);
        if (!mask) return false;
        taken |= *mask;
    }
    return true;
}

const u64* Combiner::rest_witnesses(const Combination& parent) {
    if (parent.witnesses) return parent.witnesses;
    if (parent.size == 1) return no_witnesses_.data();
    if (std::exchange(restored_of_, &parent) == &parent) return restored_.data();
    const std::span<const u32> ids = parent.parts(words_);
    const MultisetKey rest = parent.key - MultisetKey::of(ids.back());
    group(ids, parent_groups_);
    recent_.resize(no_witnesses_.size());
    restored_.clear();
    for_each_bit(parent.graphs(), words_, [&](u32 graph) {
        Recent& recent = recent_[graph];
        if (!has_bit(parts_.wide.data(), graph) &&
            (recent.rest != rest || !first_beside(parts_[ids.back()].masks_in(graph), recent.witness)) &&
            !place_greedily(ids, graph, recent.witness))
            search(parent_groups_, graph, recent.witness);
        recent.rest = rest;
        restored_.push_back(recent.witness);
    });
    return restored_.data();
}

// The parent's witnesses with its last component placed too.
const u64* Combiner::full_witnesses(const Combination& parent) {
    if (full_of_ == &parent) return full_.data();
    full_of_ = &parent;
    const Part& last = parts_[parent.parts(words_).back()];
    const u64* rest = rest_witnesses(parent);
    size_t i = 0;
    for_each_bit(parent.graphs(), words_, [&](u32 graph) {
        if (!has_bit(parts_.wide.data(), graph)) full_[i] = rest[i] | *first_beside(last.masks_in(graph), rest[i]);
        ++i;
    });
    return full_.data();
}

void Combiner::try_child(const Combination& parent, bool appended, Output output) {
    const bool eager = parent.support > few_graphs || params_.keep != Keep::all;
    if (eager && !narrow_by_subpatterns()) return;
    u64* witnesses = output.witness_memory.peek<u64>(parent.support);
    if (!count_support(parent, appended ? full_witnesses(parent) : rest_witnesses(parent), witnesses)) return;
    const u32 support = count_below(graphs_.data(), 64 * words_);
    const bool witnessed = edges_ < params_.max_edges && support <= witness_room_;
    if (witnessed) witness_room_ -= support;
    keep(support, in_class_, witnessed ? output.witness_memory.take<u64>(support) : nullptr, output);
}

// Strikes from `graphs_` those that do not hold the candidate. False as soon as too few are left.
bool Combiner::count_support(const Combination& parent, const u64* taken, u64* witnesses) {
    const Part& last = *groups_.back().part;
    const u64* const parent_graphs = parent.graphs();
    for (u32 w = 0; w < words_; taken += ones(parent_graphs[w++])) {
        const u64 wide = parts_.wide[w], own = last.graphs[w], parents = parent_graphs[w];
        const u32* const mask_start = last.mask_start + last.before[w];
        for (u64 left = graphs_[w]; left; left &= left - 1) {
            const u64 flag = left & -left, below = flag - 1;
            u64 witness = taken[ones(parents & below)];
            const u32* range = mask_start + ones(own & below);
            if ((wide & flag) || !first_beside({last.masks + range[0], last.masks + range[1]}, witness)) {
                // Graphs already settled hold the candidate, so narrowing strikes none of them.
                if (!narrowed_ && !narrow_by_subpatterns()) return false;
                left &= graphs_[w] | flag;
                if (!(graphs_[w] & flag)) continue;
                const u32 graph = 64 * w + lowest(flag);
                if (!search(groups_, graph, witness)) {
                    graphs_[w] ^= flag;
                    if (graph < class_size_ && --in_class_ < params_.min_support) return false;
                    continue;
                }
            }
            *witnesses++ = witness;
        }
    }
    return true;
}

bool Combiner::search(std::span<const Group> groups, u32 graph, u64& witness) {
    const u32 width = components_.mask_words[graph];
    choices_.resize(groups.size());
    for (size_t i = 0; i < groups.size(); ++i) {
        const auto [part, copies] = groups[i];
        const std::span<const u64> masks = part->masks_in(graph);
        const u32 count = width == 1 ? u32(masks.size()) : u32(masks.size()) / width;
        choices_[i] = {masks.data(), count, copies, part->vertices, i + 1 == groups.size()};
    }
    if (width > 1)
        return fits_greedily(width) ||
               (width == 2 ? double_packer_.pack(choices_) : wide_packer_.pack(choices_, width));
    if (!narrow_packer_.pack(choices_)) return false;
    witness = narrow_packer_.rest();
    return true;
}

// Large graphs keep no witness: they have room to spare, so the first masks that fit mostly do.
bool Combiner::fits_greedily(u32 width) {
    taken_.assign(width, 0);
    for (const Choice& choice : choices_) {
        u32 copies = choice.copies;
        const u64* const end = choice.masks + size_t{choice.count} * width;
        for (const u64* mask = choice.masks; copies; mask += width) {
            if (mask == end) return false;
            if (!Packer<0>::disjoint(mask, taken_.data(), width)) continue;
            for (u32 w = 0; w < width; ++w) taken_[w] |= mask[w];
            --copies;
        }
    }
    return true;
}

void Combiner::keep(u32 support, u32 class_support, const u64* witnesses, Output output) {
    const size_t bytes = sizeof(Combination) + words_ * sizeof(u64) + ids_.size() * sizeof(u32);
    auto* pattern = new (output.memory.take<std::byte>(bytes))
        Combination{key_, witnesses, support, class_support, edges_, u16(ids_.size()), {0}};
    u64* graphs = reinterpret_cast<u64*>(pattern + 1);
    std::ranges::copy(ids_, reinterpret_cast<u32*>(std::ranges::copy(graphs_, graphs).out));
    output.patterns.push_back(pattern);
    if (params_.keep == Keep::all) return;
    for (const Combination* subpattern : subpatterns_) {
        const u8 flags = cover_flags(subpattern->support, support);
        if (flags & ~subpattern->cover.load(std::memory_order_relaxed))
            subpattern->cover.fetch_or(flags, std::memory_order_relaxed);
    }
}

}  // namespace gmpipe
