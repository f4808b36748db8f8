// TreePi's pruning: in a graph that holds the query, the centres of the query's parts lie no further
// apart than they do in the query.
#pragma once

#include "core/control.hpp"

namespace gmpipe {

// Where one tree lies in a set: (graph, vertex, vertex) triples, ascending by graph. The vertices
// are the ends of the tree's central edge, or its central vertex twice.
using Centres = std::span<const u32>;

// The candidates in which a centre of each part can be chosen within `distances`, a square matrix.
std::vector<u32> prune_by_centres(const GraphSet& graphs, std::span<const u32> candidates,
                                  std::span<const Centres> parts, std::span<const u32> distances);

}  // namespace gmpipe
