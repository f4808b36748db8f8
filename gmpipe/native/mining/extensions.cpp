#include "mining/extensions.hpp"

namespace gmpipe {

Edge add_edge(Graph& graph, u32 first, u32 second, const Descriptor& descriptor) {
    if (first == none) first = graph.add_vertex(descriptor.first);
    if (second == none) second = graph.add_vertex(descriptor.second);
    return graph.edges.emplace_back(Edge{first, second, descriptor.edge});
}

std::vector<Extension>& Extensions::of(u32 left, u32 right, u32 index) {
    const auto [found, added] = lists_.try_emplace({left, right, index});
    std::vector<Extension>& list = found->second;
    if (!added) return list;

    const Descriptor& descriptor = descriptors_[index];
    Graph graph;
    if (left != none) graph.append(registry_[left]);
    const u32 border = u32(graph.labels.size());
    if (right != none) graph.append(registry_[right]);
    const u32 order = u32(graph.labels.size());
    const Adjacency adjacency(graph);
    auto attempt = [&](u32 first, u32 second) {
        add_edge(graph, first, second, descriptor);
        const u32 result = registry_.intern(graph);
        graph.edges.pop_back();
        graph.labels.resize(order);
        if (std::ranges::find(list, result, &Extension::result) == list.end()) list.push_back({first, second, result});
    };
    const bool symmetric = descriptor.first == descriptor.second, joining = right != none;
    if (!order) attempt(none, none);
    for (u32 vertex = 0; vertex < order; ++vertex) {
        if (!joining && !symmetric && graph.labels[vertex] == descriptor.second) attempt(none, vertex);
        if (graph.labels[vertex] != descriptor.first) continue;
        if (!joining) attempt(vertex, none);
        for (u32 other = symmetric ? vertex + 1 : 0; other < order; ++other)
            if (graph.labels[other] == descriptor.second && ((vertex < border) != (other < border)) == joining &&
                adjacency.between(vertex, other) == none)
                attempt(vertex, other);
    }
    return list;
}

}  // namespace gmpipe
