// Embedding lists, and the operations on them that gSpan, MoFa, FFSM and Gaston are built from.
#pragma once

#include "mining/stored_miner.hpp"

namespace gmpipe {

// One more edge at pattern vertex `from`: to vertex `to`, or to a new one with `to_label` if `to` is `none`.
struct Growth {
    u32 from, to, edge_label, to_label;

    bool adds_vertex() const { return to == none; }
    auto operator<=>(const Growth&) const = default;
};

// An embedding of the pattern, and the graph vertex at which a growth ends in it.
struct Site {
    u32 embedding, vertex;
};

// Ways to grow one pattern, each with its sites in ascending order.
using Growths = std::map<Growth, std::vector<Site>>;

struct Embedded {
    Graph graph;
    std::vector<u32> owners;    // the graph of each embedding, ascending
    std::vector<u32> vertices;  // the image of each pattern vertex, embedding after embedding

    std::span<const u32> image(size_t embedding) const {
        return {vertices.data() + embedding * graph.labels.size(), graph.labels.size()};
    }
};

// The pattern with the growth's edge, which is its last.
Graph grown(const Graph& pattern, const Growth& growth);

class EmbeddingMiner : public StoredMiner {
public:
    EmbeddingMiner(const GraphSet& graphs, const MiningParams& params, Control& control)
        : StoredMiner(graphs, params, control), targets_(graphs, false) {}

protected:
    // The single vertices that are frequent, with their embeddings.
    std::vector<Embedded> roots() const;

    // Embedding i of the child is made from site i.
    Embedded child_of(const Embedded& parent, const Growth& growth, const std::vector<Site>& sites) const;

    // Adds the frequent growths that leave `from`.
    void extend(const Embedded& pattern, u32 from, Growths& growths);

    // Adds `growth` to the child's if it is frequent. Its sites are those of a sibling, `theirs`, that lie in
    // an embedding of the parent in which `own` made a child, and end at the same vertex or at another.
    enum class Ends { same, different, any };
    void join(const Embedded& child, const std::vector<Site>& own, const std::vector<Site>& theirs, Ends ends,
              const Growth& growth, Growths& growths);

    const Pattern& report(const Embedded& pattern);
    bool may_grow(const Embedded& pattern) const { return pattern.graph.edges.size() < params_.max_edges; }

    const NetworkSet targets_;
    double& candidates_ = counters["candidates"];
    double& duplicates_ = counters["duplicates"];

private:
    void keep_if_frequent(const Embedded& pattern, const Growth& growth, std::vector<Site>& sites, Growths& growths);
};

// A miner that makes a pattern's growths by joining it with its siblings.
class JoiningMiner : public EmbeddingMiner {
public:
    using EmbeddingMiner::EmbeddingMiner;

private:
    void mine() final {
        for (const Embedded& root : roots()) {
            Growths edges;
            extend(root, 0, edges);
            explore(root, edges);
        }
    }

    virtual void explore(const Embedded& parent, const Growths& siblings) = 0;
};

}  // namespace gmpipe
