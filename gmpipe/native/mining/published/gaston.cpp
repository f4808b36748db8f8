// Gaston, after section 3.4 of the mining thesis: paths, then trees, then cyclic graphs. A child's
// growths are its siblings joined with it, and the edges at its new vertex. Paths and trees each have
// one predecessor, so only cyclic graphs, which grow by closing edges alone, need a table of those seen.
//
// Departure: the thesis leaves the rule for trees to Gaston's paper, which orders them along a
// backbone. Here a tree's predecessor is the least of the trees that lack one of its leaves, which is
// the thesis's rule for paths carried over.
#include <set>

#include "mining/algorithms.hpp"
#include "mining/published/embeddings.hpp"

namespace gmpipe {
namespace {

using Word = std::vector<u32>;

// Spells a tree, or the tree less one leaf, from its centre.
class TreeSpeller {
public:
    explicit TreeSpeller(const Graph& tree) : tree_(tree), adjacency_(tree) {}

    bool is_leaf(u32 vertex) const { return adjacency_.degree(vertex) == 1; }

    bool is_path() const {
        return std::ranges::all_of(tree_.edges, [&](const Edge& edge) { return adjacency_.degree(edge.source) <= 2; });
    }

    // A path's labels from one of its ends, less the other end.
    Word walk(u32 end) const {
        Word word{tree_.labels[end]};
        for (u32 before = none, at = end; word.size() + 2 < 2 * tree_.edges.size();) {
            const Arc& arc = adjacency_[at][adjacency_[at][0].to == before];
            before = std::exchange(at, arc.to);
            word.insert(word.end(), {arc.label, tree_.labels[at]});
        }
        return word;
    }

    Word without(u32 leaf) const {
        // The middle of a longest path is the centre.
        const std::vector<u32> longest = farthest(farthest(leaf ? 0 : 1, leaf).front(), leaf);
        return std::min(rooted(longest[longest.size() / 2], none, leaf),
                        rooted(longest[(longest.size() - 1) / 2], none, leaf));
    }

private:
    // The path from the farthest vertex back to `root`.
    std::vector<u32> farthest(u32 root, u32 gone) const {
        std::vector<u32> queue{root}, parent(tree_.labels.size(), none), path;
        for (size_t i = 0; i < queue.size(); ++i)
            for (const Arc& arc : adjacency_[queue[i]])
                if (arc.to != gone && arc.to != parent[queue[i]]) parent[arc.to] = queue[i], queue.push_back(arc.to);
        for (u32 vertex = queue.back(); vertex != none; vertex = parent[vertex]) path.push_back(vertex);
        return path;
    }

    Word rooted(u32 vertex, u32 parent, u32 gone) const {
        std::vector<std::pair<u32, Word>> branches;
        for (const Arc& arc : adjacency_[vertex])
            if (arc.to != parent && arc.to != gone) branches.emplace_back(arc.label, rooted(arc.to, vertex, gone));
        std::ranges::sort(branches);
        Word word{tree_.labels[vertex], u32(branches.size())};
        for (const auto& [label, branch] : branches) {
            word.push_back(label);
            word.insert(word.end(), branch.begin(), branch.end());
        }
        return word;
    }

    const Graph& tree_;
    const Adjacency adjacency_;
};

class Gaston final : public JoiningMiner {
public:
    using JoiningMiner::JoiningMiner;

private:
    // Whether the tree's newest leaf is one whose removal gives its predecessor, and no sibling has made it.
    bool is_new_tree(const Graph& tree, std::set<Word>& made) {
        const TreeSpeller speller(tree);
        const u32 newest = u32(tree.labels.size() - 1);
        const bool path = speller.is_path();
        for (u32 leaf = 0; leaf < newest; ++leaf)
            if (speller.is_leaf(leaf) &&
                (path ? speller.walk(newest) < speller.walk(leaf) : speller.without(leaf) < speller.without(newest)))
                return false;
        const bool is_new = made.insert(speller.without(none)).second;
        (path ? paths_ : trees_) += is_new;
        return is_new;
    }

    bool is_new_cyclic(const Graph& graph) {
        const bool is_new = !find(MultisetKey::of(registry_.intern(graph)));
        cyclic_ += is_new;
        return is_new;
    }

    void explore(const Embedded& parent, const Growths& siblings) override {
        std::set<Word> made;
        for (const auto& [own, sites] : siblings) {
            const Graph graph = grown(parent.graph, own);
            if (!(own.adds_vertex() ? is_new_tree(graph, made) : is_new_cyclic(graph))) {
                ++duplicates_;
                continue;
            }
            const Embedded child = child_of(parent, own, sites);
            report(child);
            if (!may_grow(child)) continue;
            Growths growths;
            for (const auto& [other, theirs] : siblings) {
                if (own.adds_vertex())
                    join(child, sites, theirs, other.adds_vertex() ? Ends::different : Ends::any, other, growths);
                else if (!other.adds_vertex() && (other.from != own.from || other.to != own.to))
                    join(child, sites, theirs, Ends::any, other, growths);
            }
            if (own.adds_vertex()) extend(child, u32(graph.labels.size() - 1), growths);
            explore(child, growths);
        }
    }

    double& paths_ = counters["paths"];
    double& trees_ = counters["trees"];
    double& cyclic_ = counters["cyclic_graphs"];
};

}  // namespace

std::unique_ptr<Miner> make_gaston(const GraphSet& graphs, const MiningParams& params, Control& control) {
    return std::make_unique<Gaston>(graphs, params, control);
}

}  // namespace gmpipe
