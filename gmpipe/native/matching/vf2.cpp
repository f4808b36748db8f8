// VF2, after chapter 3 of the Hungarian thesis, with Cordella's terminal sets for both directions.
// The lowest pattern vertex beside the mapping is tried against each target vertex beside it, and a
// pair is feasible if its edges agree and the target has at least as many neighbours in each set.
#include <array>

#include "matching/algorithms.hpp"

namespace gmpipe {
namespace {

// One graph's part of the state.
struct Side {
    // Free neighbours: in each terminal set, in neither, and all.
    using Counts = std::array<u32, 4>;

    void reset(const Network& of) {
        graph = &of;
        partner.assign(of.order, none);
        for (auto& depths : entered) depths.assign(of.order, 0);
    }

    bool is_terminal(u32 vertex, u32 way) const { return partner[vertex] == none && entered[way][vertex]; }

    void add(u32 vertex, u32 other, u32 depth) {
        partner[vertex] = other;
        graph->for_each_arc(vertex, [&](const Arc& arc, u32 way) {
            if (!entered[way][arc.to]) entered[way][arc.to] = depth;
        });
    }

    void remove(u32 vertex, u32 depth) {
        partner[vertex] = none;
        graph->for_each_arc(vertex, [&](const Arc& arc, u32 way) {
            if (entered[way][arc.to] == depth) entered[way][arc.to] = 0;
        });
    }

    Counts look_ahead(u32 vertex, u32 way) const {
        Counts counts{};
        for (const Arc& arc : graph->arcs(vertex, way)) {
            if (partner[arc.to] != none) continue;
            const bool after = entered[outgoing][arc.to], before = entered[incoming][arc.to];
            counts = {counts[0] + after, counts[1] + before, counts[2] + !(after || before), counts[3] + 1};
        }
        return counts;
    }

    const Network* graph = nullptr;
    std::vector<u32> partner;
    std::array<std::vector<u32>, 2> entered;  // by direction: the depth at which it came beside the mapping
};

class Vf2 final : public Matcher {
public:
    using Matcher::Matcher;

private:
    void prepare() override {}

    void search(const Network& target, Matches& matches) override {
        matches_ = &matches;
        small_.reset(pattern_);
        large_.reset(target);
        extend(1);
    }

    bool is_feasible(u32 vertex, u32 value) const {
        const Network& target = *large_.graph;
        if (pattern_.labels[vertex] != target.labels[value]) return false;
        for (u32 way = 0; way < pattern_.directions; ++way) {
            for (const Arc& arc : pattern_.arcs(vertex, way))
                if (const u32 image = small_.partner[arc.to];
                    image != none && target.between(value, image, way) != arc.label)
                    return false;
            const Side::Counts needed = small_.look_ahead(vertex, way), offered = large_.look_ahead(value, way);
            if (needed[0] > offered[0] || needed[1] > offered[1] || needed[3] > offered[3]) return false;
            if (params_.induced && (needed[2] > offered[2] ||
                                    pattern_.degree(vertex, way) - needed[3] != target.degree(value, way) - offered[3]))
                return false;
        }
        return true;
    }

    // The next pattern vertex, and the terminal set that it is in, or `none`.
    std::pair<u32, u32> next_vertex() const {
        for (u32 way = 0; way < pattern_.directions; ++way)
            for (u32 vertex = 0; vertex < pattern_.order; ++vertex)
                if (small_.is_terminal(vertex, way)) return {vertex, way};
        return {u32(std::ranges::find(small_.partner, none) - small_.partner.begin()), none};
    }

    bool extend(u32 depth) {
        if (depth > pattern_.order) return matches_->add(small_.partner);
        const auto [vertex, way] = next_vertex();
        for (u32 value = 0; value < large_.graph->order; ++value) {
            if (!(way == none ? large_.partner[value] == none : large_.is_terminal(value, way)) ||
                !is_feasible(vertex, value))
                continue;
            small_.add(vertex, value, depth);
            large_.add(value, vertex, depth);
            if (extend(depth + 1)) return true;
            small_.remove(vertex, depth);
            large_.remove(value, depth);
            backtrack();
        }
        return false;
    }

    Side small_, large_;
    Matches* matches_ = nullptr;
};

}  // namespace

std::unique_ptr<Matcher> make_vf2(const Matcher::Setting& setting) { return std::make_unique<Vf2>(setting); }

}  // namespace gmpipe
