// The matchers, a file each. `make_matcher` finds them by name.
#pragma once

#include "matching/matcher.hpp"

namespace gmpipe {

using MakeMatcher = std::unique_ptr<Matcher>(const Matcher::Setting& setting);

MakeMatcher make_auto, make_csp, make_ullmann, make_ullmann_depth, make_ullmann_neighbour, make_ri, make_vf2,
    make_quicksi;

}  // namespace gmpipe
