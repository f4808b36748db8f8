// What every subgraph matcher takes and gives.
#pragma once

#include <memory>
#include <string>

#include "core/control.hpp"
#include "matching/network.hpp"
#include "matching/symmetry.hpp"

namespace gmpipe {

enum class VariableOrder { first, degree, domain };

struct MatchParams {
    std::string algorithm = "auto";
    bool induced = false;  // edges that the pattern lacks must be absent from the target too

    // The techniques of `csp`.
    VariableOrder variable_order = VariableOrder::domain;
    bool variable_symmetry = true;
    bool value_symmetry = true;
    bool arc_consistency = false;
    bool backjumping = false;
    bool stored_context = true;  // keep each graph's vertex classes and symmetries between tests

    bool random_sequence = false;  // `quicksi` without its choice of spanning tree
};

// A pattern vertex and a target vertex.
using Assignment = std::pair<u32, u32>;

// The result of a search, and what it is asked for.
struct Matches {
    u64 limit = 1;        // stop at this many. At 1, a matcher may skip symmetric mappings
    bool record = false;  // whether to keep the mappings
    u64 count = 0;
    std::vector<u32> mappings;  // the target vertex of each pattern vertex, mapping after mapping

    // For `csp`: assignments known to be in no mapping. It adds those that it refutes with more
    // than `learning_threshold` backtracks.
    std::vector<Assignment>* refuted = nullptr;
    u32 learning_threshold = none;

    // Tells whether the search is over.
    bool add(std::span<const u32> mapping) {
        if (record) mappings.insert(mappings.end(), mapping.begin(), mapping.end());
        return ++count >= limit;
    }
};

// Searches for one pattern at a time in the graphs of one set. One thread uses one matcher.
class Matcher {
public:
    struct Setting {
        const NetworkSet& targets;
        const MatchParams& params;
        const Control& control;
    };

    explicit Matcher(const Setting& setting)
        : targets_(setting.targets), params_(setting.params), control_(setting.control) {}
    virtual ~Matcher() = default;

    // The pattern, and its symmetry if the caller knows it, must stay valid while it is set.
    void set_pattern(GraphView pattern, const Symmetry* symmetry = nullptr) {
        graph_ = pattern;
        given_symmetry_ = symmetry;
        own_symmetry_.reset();
        prepared_ = false;
    }

    void match(u32 target, Matches& matches);

    u64 backtracks() const { return backtracks_; }

protected:
    virtual void prepare() = 0;
    virtual void search(const Network& target, Matches& matches) = 0;

    const Symmetry& symmetry();

    // To be called for each assignment that is undone.
    void backtrack() {
        if (++backtracks_ % 256 == 0) control_.check();
    }

    const NetworkSet& targets_;
    const MatchParams params_;
    const Control& control_;
    GraphView graph_;
    Network pattern_{};
    u64 backtracks_ = 0;

private:
    NetworkSet pattern_store_;
    const Symmetry* given_symmetry_ = nullptr;
    std::unique_ptr<Symmetry> own_symmetry_;
    bool prepared_ = false;
};

// Throws `std::invalid_argument` for an unknown `params.algorithm`.
std::unique_ptr<Matcher> make_matcher(const Matcher::Setting& setting);

std::vector<std::string> matcher_names();

}  // namespace gmpipe
