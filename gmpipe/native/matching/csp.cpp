// Subgraph isomorphism as constraint satisfaction, after chapter 5 of the mining thesis: domains
// from vertex classes, then backtracking with forward checking, and its optional techniques.
//
// Departures: a class's neighbourhood is compared by a hashed signature, which may admit too much
// but never too little; and the order among symmetric variables is enforced by forward checking.
#include <numeric>

#include "matching/algorithms.hpp"
#include "matching/domains.hpp"

namespace gmpipe {
namespace {

struct VertexClass {
    u32 label, size;
    u64 signature;
    u32 degrees[2];
    u32 first;
};

// `vertex` must map above the owner of the bound, or below it.
struct Bound {
    u32 vertex;
    bool above;
};

class Csp final : public Matcher {
public:
    using Matcher::Matcher;

private:
    // The depths whose assignments caused a failure, one flag each; empty without backjumping.
    using Conflicts = std::vector<bool>;

    void prepare() override {
        classes_.clear();
        class_of_.clear();
        for (u32 vertex = 0; vertex < pattern_.order; ++vertex) {
            const VertexClass own{pattern_.labels[vertex],
                                  0,
                                  neighbourhood_signature(pattern_, vertex),
                                  {pattern_.degree(vertex), pattern_.degree(vertex, incoming)},
                                  vertex};
            auto same = std::ranges::find_if(classes_, [&](const VertexClass& other) {
                return other.label == own.label && other.signature == own.signature &&
                       std::ranges::equal(other.degrees, own.degrees);
            });
            if (same == classes_.end()) same = classes_.insert(same, own);
            ++same->size;
            class_of_.push_back(u32(same - classes_.begin()));
        }
        for (auto* array : {&open_, &image_, &depth_of_}) array->resize(pattern_.order);
        if (bounds_.size() < pattern_.order) bounds_.resize(pattern_.order);
        for (u32 vertex = 0; vertex < pattern_.order; ++vertex) bounds_[vertex].clear();
        bounds_ready_ = false;
    }

    void search(const Network& target, Matches& matches) override {
        // Symmetry may be used only to decide, and there it refutes equal components many times sooner.
        if (matches.limit > 1 && params_.variable_symmetry && !symmetry().pairs.empty()) {
            Matches first;
            search(target, first);
            if (!first.count) return;
        }
        target_ = &target;
        matches_ = &matches;
        first_only_ = matches.limit == 1;
        ordered_ = first_only_ && params_.variable_symmetry && !symmetry().pairs.empty();
        if (ordered_ && !std::exchange(bounds_ready_, true))
            for (const auto& [low, high] : symmetry().pairs) {
                bounds_[low].push_back({high, true});
                bounds_[high].push_back({low, false});
            }
        target.order <= 64 ? solve(narrow_) : solve(wide_);
    }

    template <u32 Words>
    void solve(Domains<Words>& domains) {
        if (!initial_domains(domains)) return;
        std::iota(open_.begin(), open_.end(), 0);
        std::ranges::fill(depth_of_, none);
        free_.assign(domains.words(), ~u64{0});
        reach_.resize(domains.words());
        if (params_.arc_consistency && !make_arcs_consistent(domains, open_)) return;
        Conflicts conflicts;
        extend(domains, 0, true, conflicts);
    }

    // Fails if a class has more members than values.
    template <u32 Words>
    bool initial_domains(Domains<Words>& domains) {
        const Network& target = *target_;
        const u64* signatures = params_.stored_context ? targets_.signatures() + target.first_vertex : nullptr;
        if (!signatures) {
            own_signatures_.clear();
            for (u32 vertex = 0; vertex < target.order; ++vertex)
                own_signatures_.push_back(neighbourhood_signature(target, vertex));
            signatures = own_signatures_.data();
        }
        domains.reset(pattern_.order, target.order);
        for (const VertexClass& own : classes_) {
            u64* row = domains.row(own.first);
            for (u32 w = 0; w < domains.words(); ++w) {
                u64 word = 0;
                for (u32 value = 64 * w; value < std::min(target.order, 64 * w + 64); ++value) {
                    const bool fits = (target.labels[value] == own.label) & !(own.signature & ~signatures[value]) &
                                      (target.degree(value) >= own.degrees[0]) &
                                      (target.degree(value, incoming) >= own.degrees[1]);
                    word |= u64{fits} << (value & 63);
                }
                row[w] = word;
            }
            if (count_below(row, 64 * domains.words()) < own.size) return false;
        }
        for (u32 vertex = 0; vertex < pattern_.order; ++vertex)
            if (const u32 first = classes_[class_of_[vertex]].first; first != vertex)
                std::copy_n(domains.row(first), domains.words(), domains.row(vertex));
        if (matches_->refuted)
            for (const auto& [vertex, value] : *matches_->refuted) clear_bit(domains.row(vertex), value);
        return true;
    }

    // AC-3, starting from the arcs into `changed`.
    template <u32 Words>
    bool make_arcs_consistent(Domains<Words>& domains, std::span<const u32> changed) {
        queue_.assign(changed.begin(), changed.end());
        while (!queue_.empty()) {
            control_.check();
            const u32 vertex = queue_.back();
            queue_.pop_back();
            bool wiped = false;
            pattern_.for_each_arc(vertex, [&](const Arc& arc, u32 way) {
                if (wiped || depth_of_[arc.to] != none) return;
                const size_t before = domains.mark();
                for_each_bit(domains.row(arc.to), domains.words(), [&](u32 value) {
                    if (!has_bit(free_.data(), value) ||
                        !domains.supports({vertex, arc.label}, target_->arcs(value, 1 - way)))
                        domains.remove_value(arc.to, value);
                });
                if (domains.mark() == before) return;
                wiped = domains.empty(arc.to);
                if (std::ranges::find(queue_, arc.to) == queue_.end()) queue_.push_back(arc.to);
            });
            if (wiped) return false;
        }
        return true;
    }

    template <u32 Words>
    bool check_forward(Domains<Words>& domains, u32 depth, u32 vertex, u32 value) {
        pattern_.for_each_arc(vertex, [&](const Arc& arc, u32 way) {
            if (depth_of_[arc.to] == none) domains.keep(arc.to, domains.ends(target_->arcs(value, way), arc.label));
        });
        for (u32 way = 0; params_.induced && way < pattern_.directions; ++way) {
            const u64* neighbours = domains.ends(target_->arcs(value, way), none);
            for (u32 other : std::span(open_).subspan(depth + 1))
                if (pattern_.between(vertex, other, way) == none) domains.remove(other, neighbours);
        }
        if (ordered_)
            for (const Bound& bound : bounds_[vertex])
                if (depth_of_[bound.vertex] == none)
                    domains.restrict(bound.vertex, [&](u32 w) {
                        const u64 below = w == value / 64 ? bit(value) - 1 : -u64{w < value / 64};
                        return bound.above ? ~below : below;
                    });
        if (!params_.arc_consistency) return true;
        std::vector<u32> changed;
        pattern_.for_each_arc(vertex, [&](const Arc& arc, u32) {
            if (depth_of_[arc.to] == none) changed.push_back(arc.to);
        });
        return make_arcs_consistent(domains, changed);
    }

    // Moves the next variable to `open_[depth]`: one with no value if there is such. Returns the
    // size of its domain, or `none` if the open variables together have too few values.
    template <u32 Words>
    u32 choose_variable(const Domains<Words>& domains, u32 depth) {
        u64 one_word = 0, best = ~u64{0};
        u64* const reach = Words == 1 ? &one_word : reach_.data();
        std::fill_n(reach, domains.words(), 0);
        u32 best_at = depth, best_size = 0;
        for (u32 at = depth; at < pattern_.order; ++at) {
            const u32 vertex = open_[at];
            u32 size = 0;
            for (u32 w = 0; w < domains.words(); ++w) {
                const u64 values = domains.row(vertex)[w] & free_[w];
                reach[w] |= values;
                size += ones(values);
            }
            const u32 rank = params_.variable_order == VariableOrder::domain   ? size
                             : params_.variable_order == VariableOrder::degree ? ~pattern_.total_degree(vertex)
                                                                               : 1;
            const u64 score = size ? u64{rank} << 32 | vertex : 0;
            if (score < best) best = score, best_at = at, best_size = size;
        }
        std::swap(open_[depth], open_[best_at]);
        return best_size && count_below(reach, 64 * domains.words()) < pattern_.order - depth ? none : best_size;
    }

    // Whether taking `value` must fail as taking `tried` did, the two being interchangeable.
    bool is_twin(u32 vertex, u32 tried, u32 value) const {
        if (target_->labels[tried] != target_->labels[value]) return false;
        // Exchanging the two must not upset the order among symmetric variables.
        if (ordered_ && (value != tried + 1 || !bounds_[vertex].empty())) return false;
        for (u32 way = 0; way < target_->directions; ++way)
            if (!std::ranges::equal(target_->arcs(tried, way), target_->arcs(value, way),
                                    [](const Arc& a, const Arc& b) { return a.to == b.to && a.label == b.label; }))
                return false;
        return true;
    }

    // Adds the assignments that have narrowed the domain of `vertex`, or all for `none`.
    template <u32 Words>
    void blame(const Domains<Words>& domains, u32 depth, u32 vertex, Conflicts& conflicts) const {
        if (!params_.backjumping) return;
        conflicts.resize(pattern_.order);
        const bool all = vertex == none || params_.induced || params_.arc_consistency;
        for (u32 earlier = 0; earlier < depth; ++earlier)
            if (all || has_bit(domains.row(vertex), image_[open_[earlier]])) conflicts[earlier] = true;
        if (all) return;
        auto add = [&](u32 other) {
            if (depth_of_[other] < depth) conflicts[depth_of_[other]] = true;
        };
        pattern_.for_each_arc(vertex, [&](const Arc& arc, u32) { add(arc.to); });
        if (ordered_)
            for (const Bound& bound : bounds_[vertex]) add(bound.vertex);
    }

    // True when the search is over. `forced`: no earlier variable had a choice.
    template <u32 Words>
    bool extend(Domains<Words>& domains, u32 depth, bool forced, Conflicts& conflicts) {
        if (depth == pattern_.order) {
            blame(domains, depth, none, conflicts);
            return matches_->add(image_);
        }
        const u32 size = choose_variable(domains, depth), vertex = open_[depth];
        blame(domains, depth, size == none ? none : vertex, conflicts);
        if (size == none || !size) return false;
        const bool learns = forced && matches_->refuted && first_only_ && (!ordered_ || symmetry().fixes(vertex));
        depth_of_[vertex] = depth;
        const size_t mark = domains.mark();
        u32 tried = none;
        for (u32 w = 0; w < domains.words(); ++w)
            for (u64 left = domains.row(vertex)[w] & free_[w]; left; left &= left - 1) {
                const u32 value = 64 * w + lowest(left), previous = std::exchange(tried, value);
                if (first_only_ && params_.value_symmetry && previous != none && is_twin(vertex, previous, value))
                    continue;
                image_[vertex] = value;
                free_[w] ^= bit(value);
                const u64 backtracks_before = backtracks_;
                Conflicts below;
                if (!check_forward(domains, depth, vertex, value))
                    blame(domains, depth + 1, none, below);
                else if (extend(domains, depth + 1, learns && size == 1, below))
                    return true;
                free_[w] ^= bit(value);
                domains.undo(mark);
                backtrack();
                if (learns && backtracks_ - backtracks_before > matches_->learning_threshold)
                    matches_->refuted->emplace_back(vertex, value);
                if (params_.backjumping && absorb(below, depth, conflicts)) {
                    depth_of_[vertex] = none;
                    return false;
                }
            }
        depth_of_[vertex] = none;
        return false;
    }

    // Merges a deeper failure's causes. True if this depth is not among them, and is to be jumped.
    static bool absorb(Conflicts& below, u32 depth, Conflicts& conflicts) {
        if (!below[depth]) {
            conflicts.swap(below);
            return true;
        }
        for (u32 earlier = 0; earlier < depth; ++earlier)
            if (below[earlier]) conflicts[earlier] = true;
        return false;
    }

    std::vector<VertexClass> classes_;
    std::vector<std::vector<Bound>> bounds_;
    std::vector<u32> class_of_, image_, depth_of_, queue_;
    std::vector<u32> open_;  // the variables: those assigned, in order, and then the rest
    std::vector<u64> free_, reach_, own_signatures_;
    Domains<1> narrow_;
    Domains<0> wide_;
    const Network* target_ = nullptr;
    Matches* matches_ = nullptr;
    bool first_only_ = false, ordered_ = false, bounds_ready_ = false;
};

}  // namespace

std::unique_ptr<Matcher> make_csp(const Matcher::Setting& setting) { return std::make_unique<Csp>(setting); }

}  // namespace gmpipe
