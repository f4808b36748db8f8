// The symmetries of a pattern, as constraints that leave one mapping of each occurrence.
#pragma once

#include "canonical/code_search.hpp"

namespace gmpipe {

class Symmetry {
public:
    Symmetry() = default;

    // For an undirected pattern.
    explicit Symmetry(GraphView pattern);

    // `kind` is equal for isomorphic components, `vertices` are in canonical order, and `inner`
    // is what `CodeSearch::symmetries` gives for the component.
    void add_component(u32 kind, std::span<const u32> vertices, std::span<const OrderedPair> inner);

    // Whether no symmetry in `pairs` moves the vertex.
    bool fixes(u32 vertex) const;

    std::vector<OrderedPair> pairs;  // the first must map to a smaller vertex than the second

private:
    struct Member {
        u32 kind, first_vertex;
        bool moved;
    };
    std::vector<Member> members_;
    std::vector<u32> member_of_;
};

}  // namespace gmpipe
