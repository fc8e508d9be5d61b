// Every gamma of a few orbits, found mostly by looking up tables.
//
// Placing an orbit in the sieve is dear, and nearly always leads nowhere. But scaling by a unit
// turns any two orbits into 1 and another, and any three into 1 and two others. So what the sieve
// says beside the orbit of 1 alone holds for every pair and triple. An orbit is placed only if
// those answers leave it many completions; a few are tested one by one.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "solve/smc/beam.hpp"
#include "solve/smc/growing_matrix.hpp"

namespace qcsweep::smc {

class OrbitTree {
 public:
  /// Whether it can beat a beam at adding so many orbits of a group of this order.
  static bool suits(int orbits, int order);

  /// Adds `orbits` orbits and then `rest` to a stack that holds just its anchor. `matrix` has the
  /// same P1.
  OrbitTree(OrbitStack& stack, GrowingMatrix& matrix, int orbits, OrbitStack::Rest rest);

  /// Nothing, as soon as the whole tree looks dearer than `work`.
  std::optional<AttemptOutcome> run(std::int64_t work, const Beam::Sink& sink);

 private:
  static constexpr int kClosed = -1;

  void close(int leader);
  const ResidueSet::Word* row_of(int number);
  [[nodiscard]] bool leaves(const ResidueSet::Word* row, int number) const;
  std::span<const int> keep_beside(int base, int other, std::span<const int> list, int* room);
  std::span<int> narrowed(int y, std::span<const int> list);
  std::size_t completions(std::span<const int> list, std::size_t most);
  void try_last(int y);
  void note_placing(int y);
  void branch(int y, std::span<const int> list);
  [[nodiscard]] std::size_t missing() const { return orbits_ + 1 - chosen_.size(); }
  bool halted();

  OrbitStack& stack_;
  GrowingMatrix& matrix_;
  const Ring& ring_;
  std::size_t orbits_;
  OrbitStack::Rest rest_;
  std::size_t order_;

  // A partner is an orbit that may stand beside that of 1. It is closed once all gammas with both
  // have been met, and then no two orbits may have it as their ratio.
  std::vector<int> partners_;  ///< the least member of each
  std::vector<int> numbers_;   ///< by residue: its open partner's place in `partners_`
  std::vector<int> members_;   ///< partner by partner
  std::vector<std::optional<ResidueSet>> rows_;  ///< what a member leaves beside the orbit of 1

  std::size_t anchor_columns_;

  std::vector<int> chosen_{1};
  std::vector<std::vector<int>> lists_;  ///< by depth
  std::size_t placed_ = 0;               ///< of the chosen orbits after that of 1
  std::map<int, int> placings_;  ///< of first choices that are no units, by their divisor of N
  std::size_t deepest_ = 0;
  const Beam::Sink* sink_ = nullptr;
  bool wanted_ = true;
  std::int64_t work_limit_ = 0;
};

}  // namespace qcsweep::smc
