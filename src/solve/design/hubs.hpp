// Two heavy bits that many light paths join are a weak set, though each of its cycles has so many
// edges leading out that it seems harmless. Growth from harmful cycles never comes to such a set.
#pragma once

#include <vector>

#include "solve/design/paths.hpp"

namespace qcsweep::design {

/// The bits of the `count` pairs that are joined best, each with its paths. A bit may come twice.
/// Adds its processor cycles to `work`.
std::vector<std::vector<Node>> joined_hubs(const Protograph& code, const Paths& paths, int count,
                                           std::int64_t& work);

}  // namespace qcsweep::design
