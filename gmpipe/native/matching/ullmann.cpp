// Ullmann's algorithm, and Čibej and Mihelič's improvements of it, after chapter 3 of the Slovene thesis.
//
// A matrix says which target vertices each pattern vertex may take. Ullmann takes the vertices by
// falling degree, and refines the whole matrix after each choice. The improved algorithm filters
// the rows of the chosen vertex's neighbours, refines only those, and only in the upper half of
// the search; its two variants order the vertices breadth first, or by any placed neighbour.
//
// Departure: all three undo changes from a trail, where Ullmann copies the matrix at each depth.
#include "matching/algorithms.hpp"
#include "matching/domains.hpp"

namespace gmpipe {
namespace {

enum class Variant { original, depth, neighbour };

class Ullmann final : public Matcher {
public:
    Ullmann(const Setting& setting, Variant variant) : Matcher(setting), variant_(variant) {}

private:
    void prepare() override {
        // A vertex's level: its distance from the first, or just whether it has a placed neighbour.
        std::vector<u32> level(pattern_.order, variant_ == Variant::original ? 0 : none);
        order_.clear();
        depth_of_.assign(pattern_.order, none);
        image_.resize(pattern_.order);
        while (order_.size() < pattern_.order) {
            auto rank = [&](u32 vertex) { return std::pair(level[vertex], ~pattern_.total_degree(vertex)); };
            u32 best = none;
            for (u32 vertex = 0; vertex < pattern_.order; ++vertex)
                if (depth_of_[vertex] == none && (best == none || rank(vertex) < rank(best))) best = vertex;
            depth_of_[best] = u32(order_.size());
            order_.push_back(best);
            const u32 next = variant_ != Variant::depth ? 0 : level[best] == none ? 1 : level[best] + 1;
            pattern_.for_each_arc(best, [&](const Arc& arc, u32) { level[arc.to] = std::min(level[arc.to], next); });
        }
    }

    void search(const Network& target, Matches& matches) override {
        target_ = &target;
        matches_ = &matches;
        matrix_.reset(pattern_.order, target.order);
        for (u32 vertex = 0; vertex < pattern_.order; ++vertex)
            for (u32 value = 0; value < target.order; ++value)
                if (pattern_.labels[vertex] == target.labels[value] &&
                    pattern_.degree(vertex) <= target.degree(value) &&
                    pattern_.degree(vertex, incoming) <= target.degree(value, incoming))
                    set_bit(matrix_.row(vertex), value);
        if (refine_all()) extend(0);
    }

    // Strikes each value at which some neighbour of the vertex has nowhere to go. False if none is left.
    bool refine(u32 vertex) {
        for_each_bit(matrix_.row(vertex), matrix_.words(), [&](u32 value) {
            bool supported = true;
            pattern_.for_each_arc(vertex, [&](const Arc& arc, u32 way) {
                supported = supported && matrix_.supports(arc, target_->arcs(value, way));
            });
            if (!supported) matrix_.remove_value(vertex, value);
        });
        return !matrix_.empty(vertex);
    }

    bool refine_all() {
        for (size_t before = ~size_t{0}; before != matrix_.mark();) {
            control_.check();
            before = matrix_.mark();
            for (u32 vertex = 0; vertex < pattern_.order; ++vertex)
                if (!refine(vertex)) return false;
        }
        return true;
    }

    bool filter(u32 depth, u32 vertex, u32 value) {
        const auto later = std::span(order_).subspan(depth + 1);
        matrix_.restrict(vertex, [&](u32 w) { return w == value / 64 ? bit(value) : 0; });
        for (u32 other : later) matrix_.remove_value(other, value);
        for (u32 way = 0; params_.induced && way < pattern_.directions; ++way) {
            const u64* neighbours = matrix_.ends(target_->arcs(value, way), none);
            for (u32 other : later)
                if (pattern_.between(vertex, other, way) == none) matrix_.remove(other, neighbours);
        }
        if (variant_ == Variant::original) return refine_all();
        bool alive = true;
        pattern_.for_each_arc(vertex, [&](const Arc& arc, u32 way) {
            if (depth_of_[arc.to] > depth) matrix_.keep(arc.to, matrix_.ends(target_->arcs(value, way), arc.label));
        });
        pattern_.for_each_arc(vertex, [&](const Arc& arc, u32) {
            if (depth_of_[arc.to] > depth)
                alive = alive && (2 * depth < pattern_.order ? refine(arc.to) : !matrix_.empty(arc.to));
        });
        return alive;
    }

    bool extend(u32 depth) {
        if (depth == pattern_.order) return matches_->add(image_);
        const u32 vertex = order_[depth];
        const size_t mark = matrix_.mark();
        for (u32 w = 0; w < matrix_.words(); ++w)
            for (u64 left = matrix_.row(vertex)[w]; left; left &= left - 1) {
                image_[vertex] = 64 * w + lowest(left);
                if (filter(depth, vertex, image_[vertex]) && extend(depth + 1)) return true;
                matrix_.undo(mark);
                backtrack();
            }
        return false;
    }

    const Variant variant_;
    std::vector<u32> order_, depth_of_, image_;
    Domains<0> matrix_;
    const Network* target_ = nullptr;
    Matches* matches_ = nullptr;
};

}  // namespace

std::unique_ptr<Matcher> make_ullmann(const Matcher::Setting& setting) {
    return std::make_unique<Ullmann>(setting, Variant::original);
}

std::unique_ptr<Matcher> make_ullmann_depth(const Matcher::Setting& setting) {
    return std::make_unique<Ullmann>(setting, Variant::depth);
}

std::unique_ptr<Matcher> make_ullmann_neighbour(const Matcher::Setting& setting) {
    return std::make_unique<Ullmann>(setting, Variant::neighbour);
}

}  // namespace gmpipe
