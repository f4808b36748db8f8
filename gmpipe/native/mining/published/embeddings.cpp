#include "mining/published/embeddings.hpp"

namespace gmpipe {

Graph grown(const Graph& pattern, const Growth& growth) {
    Graph graph = pattern;
    const u32 to = growth.adds_vertex() ? graph.add_vertex(growth.to_label) : growth.to;
    graph.edges.push_back({growth.from, to, growth.edge_label});
    return graph;
}

std::vector<Embedded> EmbeddingMiner::roots() const {
    std::map<u32, Embedded> by_label;
    for (u32 graph = 0; graph < graphs_.size(); ++graph)
        for (u32 vertex = 0; vertex < graphs_[graph].order(); ++vertex) {
            Embedded& root = by_label[graphs_[graph].labels[vertex]];
            root.owners.push_back(graph);
            root.vertices.push_back(vertex);
        }
    std::vector<Embedded> found;
    for (auto& [label, root] : by_label) {
        root.graph.add_vertex(label);
        if (root.owners.size() >= params_.min_support) found.push_back(std::move(root));
    }
    return found;
}

Embedded EmbeddingMiner::child_of(const Embedded& parent, const Growth& growth, const std::vector<Site>& sites) const {
    Embedded child{grown(parent.graph, growth), {}, {}};
    child.vertices.reserve(sites.size() * child.graph.labels.size());
    for (const auto [embedding, vertex] : sites) {
        control_.check();
        child.owners.push_back(parent.owners[embedding]);
        child.vertices.insert(child.vertices.end(), parent.image(embedding).begin(), parent.image(embedding).end());
        if (growth.adds_vertex()) child.vertices.push_back(vertex);
    }
    return child;
}

void EmbeddingMiner::keep_if_frequent(const Embedded& pattern, const Growth& growth, std::vector<Site>& sites,
                                      Growths& growths) {
    u32 support = 0, last = none;
    for (const Site& site : sites) {
        const u32 graph = pattern.owners[site.embedding];
        support += std::exchange(last, graph) != graph && graph < class_size_;
    }
    candidates_ += !sites.empty();
    if (support >= params_.min_support) growths[growth] = std::move(sites);
}

void EmbeddingMiner::extend(const Embedded& pattern, u32 from, Growths& growths) {
    if (pattern.owners.size() >= none) throw LimitReached("memory");
    const Adjacency own(pattern.graph);
    Growths seen;
    for (u32 embedding = 0; embedding < pattern.owners.size(); ++embedding) {
        control_.check();
        const Network& target = targets_[pattern.owners[embedding]];
        const std::span<const u32> image = pattern.image(embedding);
        for (const Arc& arc : target.arcs(image[from])) {
            const auto taken = std::ranges::find(image, arc.to);
            const u32 to = taken == image.end() ? none : u32(taken - image.begin());
            if (to == none || own.between(from, to) == none)
                seen[{from, to, arc.label, target.labels[arc.to]}].push_back({embedding, arc.to});
        }
    }
    for (auto& [growth, sites] : seen) keep_if_frequent(pattern, growth, sites, growths);
}

void EmbeddingMiner::join(const Embedded& child, const std::vector<Site>& own, const std::vector<Site>& theirs,
                          Ends ends, const Growth& growth, Growths& growths) {
    std::vector<Site> sites;
    size_t first = 0;
    for (u32 i = 0; i < own.size(); ++i) {
        control_.check();
        while (first < theirs.size() && theirs[first].embedding < own[i].embedding) ++first;
        for (size_t j = first; j < theirs.size() && theirs[j].embedding == own[i].embedding; ++j)
            if (ends == Ends::any || (ends == Ends::same) == (theirs[j].vertex == own[i].vertex))
                sites.push_back({i, theirs[j].vertex});
    }
    keep_if_frequent(child, growth, sites, growths);
}

const StoredMiner::Pattern& EmbeddingMiner::report(const Embedded& pattern) {
    GraphBits graphs(words_);
    for (u32 graph : pattern.owners) set_bit(graphs.data(), graph);
    return add(pattern.graph, graphs.data());
}

}  // namespace gmpipe
