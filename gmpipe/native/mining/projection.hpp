// The embeddings of one connected pattern, and how a child's are made from its parent's.
//
// Each embedding carries its frontier: the graph's edges by which the DFS code may still grow. A
// child filters its parent's frontier and adds the edges of its one new vertex, so an extension
// that has proved infrequent is never looked at again.
#pragma once

#include "mining/arc_graphs.hpp"
#include "mining/components.hpp"

namespace gmpipe {

// One way to extend the pattern, by an edge that leaves pattern vertex `from`.
struct Leg {
    u32 from, to;  // `to` is `none` for a new vertex
    u32 type;
    u32 support = 0, class_support = 0;
    u32 id = 0;              // what frontier entries call it
    u32 begin = 0, end = 0;  // its sites, if it makes a child
};

struct Projection {
    struct Embedding {
        u64 mask;  // bit (vertex mod 64) of each vertex: exact in a graph of up to 64
        u32 vertex, graph, parent, frontier;
    };
    struct Entry {
        u32 leg, vertex, embedding;
    };
    struct Site {
        u32 embedding, vertex;
    };

    const Projection* parent = nullptr;
    Leg last{};  // the leg that made this pattern
    u32 vertices = 1, edges = 0;
    u32 first_type = 0;  // an edge with a smaller type would start a smaller code
    u32 size = 0, leg_ids = 0;
    Buffer<Embedding> embeddings;  // in the order of the graphs, with a sentinel at the end
    Buffer<Entry> frontier;
    Buffer<Site> sites;
    std::vector<Leg> legs;      // the frequent ones
    std::vector<u32> children;  // the legs that give a minimal code
};

// One worker's tools for filling projections.
class Projector {
public:
    Projector(const ArcGraphs& graphs, const MiningParams& params, Control& control)
        : graphs_(graphs), params_(params), control_(control) {}

    // Projects the single vertex with `label`, and finds its frequent legs.
    void start(u32 label, Projection& root);

    // Projects the child in the graphs of the class, and finds its frequent legs.
    void extend_in_class(const Projection& parent, const Leg& leg, Projection& child);

    // Projects the child in the remaining graphs.
    void extend_in_rest(Projection& child);

    // Once `children` is chosen: completes their supports and gathers their sites.
    void gather_sites(Projection& node);

    const Occurrences* occurrences(const Projection& node, Detail detail, Arena& arena);

private:
    struct Tally {
        u32 last_graph, support, entries;
    };
    // What a leg of the parent becomes, by whether it leads to the child's new vertex. 0 drops it.
    struct Heir {
        u32 leg[2];
    };

    void plan_legs(const Projection& parent, Projection& child);
    void plan_new_legs(u32 vertex, u32 label, u32 first_type);
    void extend(Projection& child, u32 begin, u32 end);
    void keep_frequent_legs(Projection& node);
    void add_wide_masks(const Projection& node, u32 begin, u32 end);

    const ArcGraphs& graphs_;
    const MiningParams& params_;
    Control& control_;
    std::vector<Leg> planned_;  // by id; id 0 is the bin for dropped entries
    std::vector<Tally> tallies_;
    std::vector<Heir> heirs_;
    std::vector<u32> leg_of_slot_, cursor_, graph_list_, mask_start_, sorted_;
    std::vector<u64> masks_, wide_masks_;
    u32 class_end_ = 0;  // where the sites of the class end
    bool twin_ = false;
};

}  // namespace gmpipe
