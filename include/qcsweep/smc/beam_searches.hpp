// The searches that look only where codes are likely. They never prove anything.
#pragma once

#include <cstdint>
#include <functional>

#include "qcsweep/smc/ordered_search.hpp"

namespace qcsweep::smc {

/// The groups and orbits that a gamma is made of. The three spaces hardly overlap.
enum class OrbitKind {
  kWhole,   ///< each orbit has a member for each member of the group, which does not hold -1
  kSigned,  ///< the same with a group that holds -1, which only girths up to 8 allow
  kShort,   ///< for composite N: some orbits are shorter, as a subgroup fixes their members
};

/// One beam search for each P1 and group that an N offers.
struct Attempt {
  int lifting = 0;
  std::int64_t width = 0;    ///< work for each of the widest depths of a beam
  int random_depths = 0;     ///< so many first choices are random, to tell attempts apart
  bool random_base = false;  ///< one P1 drawn from all, in place of the symmetric ones
  std::uint64_t seed = 0;
  OrbitKind orbit_kind = OrbitKind::kWhole;
  std::int64_t sum_set_bytes = kSumSetBytes;
};

struct AttemptOutcome {
  static constexpr int kNotTried = 99;

  bool exhausted = true;      ///< a wider beam would find no more
  int shortfall = kNotTried;  ///< steps by which the best try fell short of a code

  void add(const AttemptOutcome& other);
};

/// Takes a code, which may have more columns than were asked for, and says whether to go on.
using CodeSink = std::function<bool(const SmcCode&)>;

/// gamma is a union of orbits of a group of units of this order, perhaps with 0 and a few free
/// columns. Order 1 leaves gamma free.
AttemptOutcome search_orbits(const Cell& cell, const BaseScope& scope, int group_order,
                             const Attempt& attempt, Effort& effort, const CodeSink& sink);

/// Draws row offsets, and admits only the gammas whose column then spans at most `memory_order`.
AttemptOutcome search_window(const Cell& cell, const BaseScope& scope, int memory_order,
                             const Attempt& attempt, Effort& effort, const CodeSink& sink);

}  // namespace qcsweep::smc
