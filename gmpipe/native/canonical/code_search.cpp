#include "canonical/code_search.hpp"

#include <algorithm>

namespace gmpipe {

void CodeSearch::clear() {
    arcs_.clear();
    best_.clear();
    std::fill_n(head_.begin(), vertices_, none);
    vertices_ = 0;
}

void CodeSearch::push_edge(u32 source, u32 target, u64 key, u64 reverse_key) {
    vertices_ = std::max(vertices_, std::max(source, target) + 1);
    if (head_.size() < vertices_)
        for (auto* array : {&head_, &position_, &order_, &best_order_, &parent_})
            array->resize(2 * size_t{vertices_}, none);
    arcs_.push_back({key, target, std::exchange(head_[source], u32(arcs_.size()))});
    arcs_.push_back({reverse_key, source, std::exchange(head_[target], u32(arcs_.size()))});
    best_.push_back({key, source < target ? none - source : target});
}

void CodeSearch::pop_edge() {
    const Arc back = arcs_.back(), forth = arcs_[arcs_.size() - 2];
    head_[forth.to] = back.next;
    head_[back.to] = forth.next;
    arcs_.resize(arcs_.size() - 2);
    best_.pop_back();
    while (vertices_ && head_[vertices_ - 1] == none) --vertices_;
}

void CodeSearch::load(GraphView graph) {
    clear();
    for (const Edge& edge : graph.edges) {
        // Inverted, so that codes open with a heteroatom, which is rare: few starts to compare.
        const u32 source = max_labels - 1 - graph.labels[edge.source];
        const u32 target = max_labels - 1 - graph.labels[edge.target];
        push_edge(edge.source, edge.target, pack_labels(source, edge.label, target),
                  pack_labels(target, edge.label, source));
    }
}

bool CodeSearch::search(bool testing) {
    testing_ = testing;
    beaten_ = have_leaf_ = false;
    best_length_ = testing ? u32(best_.size()) : 0;
    u64 least = ~u64{0};
    for (const Arc& arc : arcs_) least = std::min(least, arc.key);
    for (u32 root = 0; root < vertices_ && !beaten_; ++root) {
        u32 arc = head_[root];
        while (arc != none && arcs_[arc].key != least) arc = arcs_[arc].next;
        if (arc != none) visit(root, 0, none, 0);
    }
    return !beaten_;
}

// Compares one step with the best code, and tells whether to go on along this traversal.
inline bool CodeSearch::accept(u32 index, Step step) {
    if (index < best_length_) {
        if (best_[index] < step) return false;
        if (!(step < best_[index])) return true;
        if (testing_) {
            beaten_ = true;
            return false;
        }
    }
    best_[index] = step;
    best_length_ = index + 1;
    have_leaf_ = false;
    return true;
}

// `visit` and its helpers return the position whose choice is to change next.
int CodeSearch::visit(u32 vertex, u32 position, u32 parent, u32 step) {
    position_[vertex] = position;
    order_[position] = vertex;
    parent_[position] = parent;
    const int resume = descend(vertex, position, step);
    position_[vertex] = none;
    return beaten_ ? give_up : resume;
}

inline int CodeSearch::descend(u32 vertex, u32 position, u32 step) {
    constexpr u64 no_key = ~u64{0};
    u64 least = no_key;
    closures_.clear();
    for (u32 arc = head_[vertex]; arc != none; arc = arcs_[arc].next) {
        const u32 reached = position_[arcs_[arc].to];
        if (reached == none)
            least = std::min(least, arcs_[arc].key);
        else if (reached != parent_[position])
            closures_.push_back({arcs_[arc].key, reached});
    }
    if (closures_.size() > 1) std::sort(closures_.begin(), closures_.end());
    for (const Step& closure : closures_)
        if (!accept(step++, closure)) return carry_on;
    if (step == best_.size()) return reach_leaf();

    u32 source = position;
    while (least == no_key) {
        source = parent_[source];
        for (u32 arc = head_[order_[source]]; arc != none; arc = arcs_[arc].next)
            if (position_[arcs_[arc].to] == none) least = std::min(least, arcs_[arc].key);
    }
    if (!accept(step, {least, none - source})) return carry_on;
    for (u32 arc = head_[order_[source]]; arc != none; arc = arcs_[arc].next) {
        if (arcs_[arc].key != least || position_[arcs_[arc].to] != none) continue;
        const int resume = visit(arcs_[arc].to, position + 1, source, step + 1);
        if (resume <= int(position)) return resume;
    }
    return carry_on;
}

int CodeSearch::reach_leaf() {
    if (!have_leaf_) {
        std::copy_n(order_.begin(), vertices_, best_order_.begin());
        have_leaf_ = true;
        return carry_on;
    }
    u32 parting = 0;
    while (order_[parting] == best_order_[parting]) ++parting;
    if (symmetries_) symmetries_->emplace_back(best_order_[parting], order_[parting]);
    return int(parting);
}

void CodeSearch::canonicalise(GraphView graph, Graph& canonical) {
    canonical.clear();
    load(graph);
    if (graph.edges.empty()) {
        canonical.append(graph);
        return;
    }
    search(false);
    for (u32 vertex : order()) canonical.add_vertex(graph.labels[vertex]);
    u32 newest = 0;
    for (const Step& step : best_) {
        const u32 label = u32(step.key >> label_bits) & (max_labels - 1);
        if (step.rank < vertices_)
            canonical.edges.push_back({newest, step.rank, label});
        else
            canonical.edges.push_back({none - step.rank, ++newest, label});
    }
}

std::vector<OrderedPair> CodeSearch::symmetries(GraphView canonical) {
    std::vector<OrderedPair> pairs;
    if (canonical.edges.empty()) return pairs;
    load(canonical);
    symmetries_ = &pairs;
    search(true);
    symmetries_ = nullptr;
    // The pairs hold for the numbering of the first leaf, of which the canonical one is an image.
    std::vector<u32> position(vertices_);
    for (u32 i = 0; i < vertices_; ++i) position[best_order_[i]] = i;
    for (OrderedPair& pair : pairs) pair = {position[pair.first], position[pair.second]};
    return pairs;
}

std::vector<Graph> canonical_components(GraphView graph, std::vector<u32>& vertices) {
    const Adjacency adjacency(graph);
    CodeSearch search;
    std::vector<Graph> components;
    std::vector<u32> local(graph.order(), none), members;
    Graph piece;
    vertices.clear();
    for (u32 root = 0; root < graph.order(); ++root) {
        if (local[root] != none) continue;
        piece.clear();
        local[root] = piece.add_vertex(graph.labels[root]);
        members.assign(1, root);
        for (u32 i = 0; i < members.size(); ++i)
            for (const auto& arc : adjacency[members[i]]) {
                if (local[arc.to] == none) {
                    local[arc.to] = piece.add_vertex(graph.labels[arc.to]);
                    members.push_back(arc.to);
                }
                if (i < local[arc.to]) piece.edges.push_back({i, local[arc.to], arc.label});
            }
        search.canonicalise(piece, components.emplace_back());
        if (piece.edges.empty()) vertices.push_back(root);
        for (u32 vertex : search.order()) vertices.push_back(members[vertex]);
    }
    return components;
}

void flatten(GraphView graph, std::vector<u32>& key) {
    key.assign(1, graph.order());
    key.insert(key.end(), graph.labels.begin(), graph.labels.end());
    for (const Edge& edge : graph.edges) key.insert(key.end(), {edge.source, edge.target, edge.label});
}

}  // namespace gmpipe
