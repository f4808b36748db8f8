#include "mining/registry.hpp"

namespace gmpipe {

u32 Registry::number(const Graph& canonical) {
    flatten(canonical, key_);
    const auto [found, added] = ids_.try_emplace(key_, size());
    if (added) entries_.push_back({canonical, {}, {}});
    return found->second;
}

u32 Registry::intern(GraphView graph) {
    search_.canonicalise(graph, canonical_);
    return number(canonical_);
}

const std::vector<Cut>& Registry::cuts(u32 id) {
    Entry& entry = entries_[id];
    if (!entry.cuts) {
        splitter_.assign(entry.graph);
        splitter_.cuts(true, entry.cuts.emplace(), [&](const Graph& piece) { return intern(piece); });
    }
    return *entry.cuts;
}

const std::vector<OrderedPair>& Registry::symmetries(u32 id) {
    Entry& entry = entries_[id];
    if (!entry.symmetries) entry.symmetries = search_.symmetries(entry.graph);
    return *entry.symmetries;
}

void Registry::decompose(GraphView graph, std::vector<u32>& ids, std::vector<u32>& vertices) {
    ids.clear();
    for (const Graph& component : canonical_components(graph, vertices)) ids.push_back(number(component));
}

}  // namespace gmpipe
