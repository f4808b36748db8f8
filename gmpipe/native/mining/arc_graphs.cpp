#include "mining/arc_graphs.hpp"

namespace gmpipe {

ArcGraphs::ArcGraphs(const GraphSet& graphs, u32 min_support, u32 class_size) {
    const DescriptorTable table = frequent_descriptors(graphs, min_support, class_size);
    std::vector<u32> first_type;
    auto add_type = [&](u32 from, u32 edge, u32 to, u32 reverse) {
        if (types_from.size() <= from) types_from.resize(from + 1);
        types.push_back({from, edge, to, reverse, u32(types_from[from].size())});
        types_from[from].push_back(u32(types.size() - 1));
    };
    for (const Descriptor& descriptor : table.descriptors) {
        const u32 type = u32(types.size());
        const bool symmetric = descriptor.first == descriptor.second;
        first_type.push_back(type);
        add_type(descriptor.first, descriptor.edge, descriptor.second, symmetric ? type : type + 1);
        if (!symmetric) add_type(descriptor.second, descriptor.edge, descriptor.first, type);
    }

    vertex_start.push_back(0);
    arc_start.reserve(graphs.labels.size() + 1);
    arc_start.push_back(0);
    labels.reserve(graphs.labels.size());
    arcs.resize(2 * graphs.edges.size());
    std::vector<u32> next_arc, number;
    for (u32 g = 0; g < graphs.size(); ++g) {
        const GraphView graph = graphs[g];
        const u32* descriptor = table.of_edge.data() + graphs.edge_start[g];
        next_arc.assign(graph.order(), 0);
        number.resize(graph.order());
        for (size_t e = 0; e < graph.edges.size(); ++e) {
            next_arc[graph.edges[e].source] += descriptor[e] != none;
            next_arc[graph.edges[e].target] += descriptor[e] != none;
        }
        for (u32 vertex = 0; vertex < graph.order(); ++vertex) {
            const u32 degree = next_arc[vertex];
            if (!degree) continue;
            number[vertex] = u32(labels.size());
            labels.push_back(graph.labels[vertex]);
            next_arc[vertex] = arc_start.back();
            arc_start.push_back(next_arc[vertex] + degree);
        }
        for (size_t e = 0; e < graph.edges.size(); ++e) {
            if (descriptor[e] == none) continue;
            const auto [source, target, label] = graph.edges[e];
            const u32 type = first_type[descriptor[e]] + (graph.labels[source] < graph.labels[target]);
            arcs[next_arc[source]++] = {number[target], types[type].slot};
            arcs[next_arc[target]++] = {number[source], types[types[type].reverse].slot};
        }
        vertex_start.push_back(u32(labels.size()));
    }
}

}  // namespace gmpipe
