// The frequent edge descriptors of a graph set, rarest first.
#pragma once

#include "core/graph.hpp"

namespace gmpipe {

struct Descriptor {
    u32 first, edge, second;  // first >= second
    u32 support;
};

struct DescriptorTable {
    std::vector<Descriptor> descriptors;
    std::vector<u32> of_edge;  // parallel to `GraphSet::edges`; `none` where infrequent
};

// Support is counted among the first `class_size` graphs.
DescriptorTable frequent_descriptors(const GraphSet& graphs, u32 min_support, u32 class_size);

}  // namespace gmpipe
