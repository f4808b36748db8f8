// gSpan and gSpanUnconnected, after section 3.1 of the mining thesis. A pattern is a DFS code, grows
// only along its rightmost path, and is dropped unless its code is the least of its graph. A pattern
// with several components is a list of such codes, which grows at its last code or by a new one.
//
// Departures, for lists: the codes descend, so that only the last need grow; and a matcher counts
// their support, since the embeddings of a list are the product of its codes'.
#include "mining/algorithms.hpp"
#include "mining/published/embeddings.hpp"
#include "mining/support_counter.hpp"

namespace gmpipe {
namespace {

class Gspan : public EmbeddingMiner {
public:
    using EmbeddingMiner::EmbeddingMiner;

protected:
    // The tree of minimal codes. They are numbered depth first, and node 0 is the empty code.
    struct Node {
        const Pattern* pattern;
        std::vector<u32> children;
    };

    void mine() override {
        for (const Embedded& root : roots()) explore(root, {0}, 0);
    }

    std::vector<Node> tree_{1};

private:
    // `path` is the rightmost path, from the root.
    void explore(const Embedded& pattern, const std::vector<u32>& path, u32 node) {
        Growths growths;
        for (u32 vertex : path) extend(pattern, vertex, growths);
        for (const auto& [growth, sites] : growths) {
            if (!growth.adds_vertex() &&
                (growth.from != path.back() || std::ranges::find(path, growth.to) == path.end()))
                continue;
            const u32 label = pattern.graph.labels[growth.from],
                      to = std::min(growth.to, u32(pattern.graph.labels.size()));
            code_.push_edge(growth.from, to, pack_labels(label, growth.edge_label, growth.to_label),
                            pack_labels(growth.to_label, growth.edge_label, label));
            if (code_.is_minimal()) {
                const Embedded child = child_of(pattern, growth, sites);
                std::vector<u32> rightmost(path.begin(), std::ranges::find(path, growth.from) + 1);
                if (growth.adds_vertex()) rightmost.push_back(to);
                const u32 number = u32(tree_.size());
                tree_.push_back({&report(child), {}});
                tree_[node].children.push_back(number);
                if (may_grow(child)) explore(child, rightmost, number);
            } else {
                ++duplicates_;
            }
            code_.pop_edge();
        }
    }

    CodeSearch code_;
};

class GspanUnconnected final : public Gspan {
public:
    using Gspan::Gspan;

private:
    void mine() override {
        Gspan::mine();
        for (u32 node = 1; node < tree_.size(); ++node) {
            list_.assign(1, node);
            add_code(*tree_[node].pattern);
        }
        counter_.report(counters);
    }

    void add_code(const Pattern& pattern) {
        if (list_.size() >= params_.max_components) return;
        list_.push_back(0);
        grow_last(pattern);
        list_.pop_back();
    }

    void grow_last(const Pattern& pattern) {
        const u32 last = list_.back();
        for (u32 child : tree_[last].children) {
            if (child > list_[list_.size() - 2] || pattern.edges >= params_.max_edges) break;
            control_.check();
            list_.back() = child;
            std::vector<u32> parts;
            for (u32 node : list_) parts.push_back(tree_[node].pattern->parts[0]);
            GraphBits graphs(pattern.graphs, pattern.graphs + words_);
            ++candidates_;
            if (!counter_.count(parts, registry_, graphs)) continue;
            const Pattern& found = add(parts, graphs.data());
            add_code(found);
            grow_last(found);
        }
        list_.back() = last;
    }

    std::vector<u32> list_;
    SupportCounter counter_{targets_, params_, control_};
};

}  // namespace

std::unique_ptr<Miner> make_gspan(const GraphSet& graphs, const MiningParams& params, Control& control) {
    return std::make_unique<Gspan>(graphs, params, control);
}

std::unique_ptr<Miner> make_gspan_unconnected(const GraphSet& graphs, const MiningParams& params, Control& control) {
    return std::make_unique<GspanUnconnected>(graphs, params, control);
}

}  // namespace gmpipe
