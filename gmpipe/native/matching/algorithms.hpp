// The matchers, a file each. `make_matcher` finds them by name.
#pragma once

#include "matching/matcher.hpp"

namespace gmpipe {

std::unique_ptr<Matcher> make_auto(const Matcher::Setting& setting);
std::unique_ptr<Matcher> make_csp(const Matcher::Setting& setting);

}  // namespace gmpipe
