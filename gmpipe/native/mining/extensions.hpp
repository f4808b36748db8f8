// The distinct ways to add an edge with a given descriptor to one component, or between two.
// Each list is made once.
#pragma once

#include "mining/descriptors.hpp"
#include "mining/registry.hpp"

namespace gmpipe {

// The new edge's ends, as canonical positions. `first` has the descriptor's first label, and `none`
// stands for a new vertex. The positions of a second component follow those of the first.
struct Extension {
    u32 first, second;
    u32 result;  // the component that arises
};

class Extensions {
public:
    Extensions(Registry& registry, std::span<const Descriptor> descriptors)
        : registry_(registry), descriptors_(descriptors) {}

    // With `right` as `none`, the edge stays within `left`; with both, it is a component by itself.
    std::vector<Extension>& of(u32 left, u32 right, u32 descriptor);

private:
    Registry& registry_;
    const std::span<const Descriptor> descriptors_;
    std::unordered_map<std::array<u32, 3>, std::vector<Extension>, SequenceHash> lists_;
};

// Adds the extension's edge, and its new vertices, to a graph. The ends are vertices of that graph.
Edge add_edge(Graph& graph, u32 first, u32 second, const Descriptor& descriptor);

}  // namespace gmpipe
