// MoFa, after section 3.3 of the mining thesis. Vertices are numbered as they are added, and a pattern
// grows only at the source of its last edge or at a later vertex; at that source, only by a greater edge.
// Duplicates are cut off by the canonical form that this numbering gives, as in section 3.3.3: the
// least word of edges, each (source, label, label of the end, end), that a breadth-first walk can spell.
#include <array>

#include "mining/algorithms.hpp"
#include "mining/published/embeddings.hpp"

namespace gmpipe {
namespace {

using Letter = std::array<u32, 4>;

Letter letter_of(const Graph& graph, const Edge& edge) {
    return {edge.source, edge.label, graph.labels[edge.target], edge.target};
}

class WordTest {
public:
    WordTest(const Graph& graph, const Control& control) : graph_(graph), adjacency_(graph), control_(control) {}

    bool is_least() {
        for (u32 root = 0; root < graph_.labels.size(); ++root) {
            if (graph_.labels[root] > graph_.labels[0]) continue;
            order_.assign(1, root);
            if (graph_.labels[root] < graph_.labels[0] || is_beaten(0, {0, 0, 0, 0})) return false;
        }
        return true;
    }

private:
    u32 number(u32 vertex) const { return u32(std::ranges::find(order_, vertex) - order_.begin()); }

    // Spells on from the letter after `last`.
    bool is_beaten(size_t index, Letter last) {
        if (index == graph_.edges.size()) return false;
        control_.check();
        Letter least{none, 0, 0, 0};
        auto letter = [&](u32 source, const Arc& arc) {
            return Letter{source, arc.label, graph_.labels[arc.to], number(arc.to)};
        };
        for (u32 source = last[0]; least[0] == none; ++source)
            for (const Arc& arc : adjacency_[order_[source]])
                if (const Letter own = letter(source, arc); own[3] > source && own > last) least = std::min(least, own);
        if (const Letter given = letter_of(graph_, graph_.edges[index]); least != given) return least < given;
        if (least[3] < order_.size()) return is_beaten(index + 1, least);
        for (const Arc& arc : adjacency_[order_[least[0]]]) {
            if (letter(least[0], arc) != least) continue;
            order_.push_back(arc.to);
            if (is_beaten(index + 1, least)) return true;
            order_.pop_back();
        }
        return false;
    }

    const Graph& graph_;
    const Adjacency adjacency_;
    const Control& control_;
    std::vector<u32> order_;
};

class Mofa final : public EmbeddingMiner {
public:
    using EmbeddingMiner::EmbeddingMiner;

private:
    void mine() override {
        for (const Embedded& root : roots()) explore(root, {0, 0, 0, 0});
    }

    void explore(const Embedded& pattern, Letter last) {
        Growths growths;
        for (u32 vertex = last[0]; vertex < pattern.graph.labels.size(); ++vertex) extend(pattern, vertex, growths);
        for (const auto& [growth, sites] : growths) {
            const Graph graph = grown(pattern.graph, growth);
            const Letter letter = letter_of(graph, graph.edges.back());
            if (growth.to < growth.from || letter < last) continue;
            if (!WordTest(graph, control_).is_least()) {
                ++duplicates_;
                continue;
            }
            const Embedded child = child_of(pattern, growth, sites);
            report(child);
            if (may_grow(child)) explore(child, letter);
        }
    }
};

}  // namespace

std::unique_ptr<Miner> make_mofa(const GraphSet& graphs, const MiningParams& params, Control& control) {
    return std::make_unique<Mofa>(graphs, params, control);
}

}  // namespace gmpipe
