#include "matching/symmetry.hpp"

#include <map>

namespace gmpipe {

Symmetry::Symmetry(GraphView pattern) {
    std::vector<u32> vertices, key;
    std::map<std::vector<u32>, u32> kinds;
    CodeSearch search;
    size_t at = 0;
    for (const Graph& component : canonical_components(pattern, vertices)) {
        flatten(component, key);
        add_component(kinds.try_emplace(key, u32(kinds.size())).first->second,
                      std::span(vertices).subspan(at, component.labels.size()), search.symmetries(component));
        at += component.labels.size();
    }
}

void Symmetry::add_component(u32 kind, std::span<const u32> vertices, std::span<const OrderedPair> inner) {
    Member added{kind, vertices[0], !inner.empty()};
    for (const auto& [first, second] : inner) pairs.emplace_back(vertices[first], vertices[second]);
    for (Member& member : members_) {
        if (member.kind != kind) continue;
        pairs.emplace_back(member.first_vertex, vertices[0]);
        member.moved = added.moved = true;
    }
    for (u32 vertex : vertices) {
        if (member_of_.size() <= vertex) member_of_.resize(vertex + 1);
        member_of_[vertex] = u32(members_.size());
    }
    members_.push_back(added);
}

bool Symmetry::fixes(u32 vertex) const { return members_.empty() || !members_[member_of_[vertex]].moved; }

}  // namespace gmpipe
