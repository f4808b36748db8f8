#include "indexing/centres.hpp"

#include <ranges>
#include <utility>

namespace gmpipe {
namespace {

// A search that takes longer keeps the candidate, which is always safe.
constexpr u32 max_choices = 2000;
constexpr u32 max_order = 1024;

class Chooser {
public:
    Chooser(std::span<const Centres> parts, std::span<const u32> limits) : parts_(parts), limits_(limits) {}

    bool fits(GraphView graph, u32 id) {
        if (graph.order() > max_order) return true;
        adjacency_.assign(graph);
        order_ = graph.order();
        distances_.resize(size_t{order_} * order_);
        known_.assign(order_, 0);
        own_.clear();
        for (const Centres& part : parts_) {
            const auto places = std::views::iota(size_t{0}, part.size() / 3);
            const auto found = std::ranges::equal_range(places, id, {}, [&](size_t place) { return part[3 * place]; });
            own_.push_back(part.subspan(3 * size_t(found.begin() - places.begin()), 3 * size_t(found.size())));
            for (size_t i = 0; i < own_.back().size(); i += 3)
                if (std::max(own_.back()[i + 1], own_.back()[i + 2]) >= order_)
                    throw std::out_of_range("no such vertex");
        }
        chosen_.resize(parts_.size());
        steps_ = 0;
        return choose(0);
    }

private:
    const u32* distances_from(u32 root) {
        u32* row = distances_.data() + size_t{root} * order_;
        if (std::exchange(known_[root], 1)) return row;
        std::fill_n(row, order_, none);
        row[root] = 0;
        queue_.assign(1, root);
        for (size_t i = 0; i < queue_.size(); ++i)
            for (const auto& arc : adjacency_[queue_[i]])
                if (row[arc.to] == none) row[arc.to] = row[queue_[i]] + 1, queue_.push_back(arc.to);
        return row;
    }

    u32 distance(const u32* first, const u32* second) {
        const u32 *one = distances_from(first[1]), *other = distances_from(first[2]);
        return std::min({one[second[1]], one[second[2]], other[second[1]], other[second[2]]});
    }

    bool choose(size_t part) {
        if (part == parts_.size() || ++steps_ > max_choices) return true;
        for (size_t i = 0; i < own_[part].size(); i += 3) {
            chosen_[part] = &own_[part][i];
            size_t earlier = 0;
            while (earlier < part &&
                   distance(chosen_[earlier], chosen_[part]) <= limits_[earlier * parts_.size() + part])
                ++earlier;
            if (earlier == part && choose(part + 1)) return true;
        }
        return false;
    }

    const std::span<const Centres> parts_;
    const std::span<const u32> limits_;
    Adjacency adjacency_;
    std::vector<Centres> own_;
    std::vector<const u32*> chosen_;
    std::vector<u32> distances_, queue_;
    std::vector<u8> known_;
    u32 order_ = 0, steps_ = 0;
};

}  // namespace

std::vector<u32> prune_by_centres(const GraphSet& graphs, std::span<const u32> candidates,
                                  std::span<const Centres> parts, std::span<const u32> distances) {
    Chooser chooser(parts, distances);
    std::vector<u32> kept;
    for (u32 graph : candidates)
        if (chooser.fits(graphs[graph], graph)) kept.push_back(graph);
    return kept;
}

}  // namespace gmpipe
