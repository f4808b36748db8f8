#include "mining/descriptors.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <unordered_map>

namespace gmpipe {

DescriptorTable frequent_descriptors(const GraphSet& graphs, u32 min_support, u32 class_size) {
    DescriptorTable table;
    table.of_edge.reserve(graphs.edges.size());
    std::vector<Descriptor> seen;
    std::vector<u32> last_graph;
    std::unordered_map<u64, u32> ids;
    std::array<std::pair<u64, u32>, 256> recent;
    recent.fill({~u64{0}, 0});
    for (u32 g = 0; g < graphs.size(); ++g) {
        const GraphView graph = graphs[g];
        for (const Edge& edge : graph.edges) {
            const u32 first = std::max(graph.labels[edge.source], graph.labels[edge.target]);
            const u32 second = std::min(graph.labels[edge.source], graph.labels[edge.target]);
            const u64 key = pack_labels(first, edge.label, second);
            auto& [cached_key, id] = recent[(key * 0x9e3779b97f4a7c15) >> 56];
            if (cached_key != key) {
                cached_key = key;
                id = ids.try_emplace(key, u32(seen.size())).first->second;
                if (id == seen.size()) {
                    seen.push_back({first, edge.label, second, 0});
                    last_graph.push_back(none);
                }
            }
            seen[id].support += (g < class_size) & (last_graph[id] != g);
            last_graph[id] = g;
            table.of_edge.push_back(id);
        }
    }
    std::vector<u32> order(seen.size()), rank(seen.size(), none);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](u32 id) {
        return std::tuple(seen[id].support, seen[id].first, seen[id].edge, seen[id].second);
    });
    for (u32 id : order) {
        if (seen[id].support < min_support) continue;
        rank[id] = u32(table.descriptors.size());
        table.descriptors.push_back(seen[id]);
    }
    for (u32& id : table.of_edge) id = rank[id];
    return table;
}

}  // namespace gmpipe
