#include "mining/parts.hpp"

#include <numeric>

namespace gmpipe {

Parts::Parts(const Components& components, const MiningParams& params, Control& control)
    : words(words_for(components.mask_words.size())),
      items(components.items.size()),
      wide(words),
      memory(control.threads) {
    for (u32 graph = 0; graph < components.mask_words.size(); ++graph)
        if (components.mask_words[graph] > 1) set_bit(wide.data(), graph);

    std::vector<u32> order(items.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](u32 id) { return components.items[id].support; });
    for (u32 rank = 0; rank < order.size(); ++rank) {
        items[order[rank]].rank = rank;
        if (components.items[order[rank]].edges == params.min_component_edges) seeds.push_back(order[rank]);
    }
    for (u32 id = 0; id < items.size(); ++id)
        if (const u32 parent = components.items[id].parent; parent != none && !items[parent].children++)
            items[parent].first_child = id;

    CutFinder finder(components, control);
    auto too_small = [&](u32 id) { return id != none && components.items[id].edges < params.min_component_edges; };
    parallel_for(control, items.size(), 16, [&](size_t id, u32 worker) {
        const Component& component = components.items[id];
        Part& part = items[id];
        Arena& arena = memory[worker];
        u64* graphs = arena.take<u64>(words);
        u32* before = arena.take<u32>(words);
        std::fill_n(graphs, words, 0);
        for (u32 i = 0; i < component.support; ++i) set_bit(graphs, component.occurrences->graphs[i]);
        for (u32 w = 0, total = 0; w < words; total += ones(graphs[w++])) before[w] = total;
        part.vertices = component.vertices;
        part.edges = component.edges;
        part.graphs = graphs;
        part.before = before;
        part.mask_start = component.occurrences->mask_start;
        part.masks = component.occurrences->masks;

        if (component.edges < params.min_component_edges) return;
        static const std::vector<Cut> whole{{none, none}};
        const auto& cuts = component.edges == params.min_component_edges ? whole : finder.cuts(u32(id), true, worker);
        Part::Reduction* reductions = arena.take<Part::Reduction>(cuts.size());
        size_t count = 0;
        for (const auto& [first, second] : cuts)
            if (!too_small(first) && !too_small(second))
                reductions[count++] = {MultisetKey::of(first) + MultisetKey::of(second) - MultisetKey::of(u32(id)),
                                       second != none};
        part.reductions = {reductions, count};
    });
}

}  // namespace gmpipe
