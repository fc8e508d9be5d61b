// Beam search: at each depth, keep only the partial gammas that leave the most candidates alive.
//
// Backtracking spends nearly all its time below one arbitrary prefix. But a code can be reached
// through any of its subsets, and those that leave many candidates have far more than their share
// of completions, so a beam finds codes in a vanishing part of the tree.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "qcsweep/core/search/random.hpp"
#include "qcsweep/solve/smc/beam_searches.hpp"
#include "solve/smc/beam_level.hpp"
#include "solve/smc/orbit_stack.hpp"
#include "solve/smc/window.hpp"

namespace qcsweep::smc {

class Beam {
 public:
  /// Takes a gamma and says whether to go on.
  using Sink = std::function<bool(const std::vector<int>&)>;

  /// Adds `orbits` orbits and then `rest` to what the stack holds. A `window`, which has all
  /// columns that the stack allows, ranks the nodes in place of their survivors.
  Beam(OrbitStack& stack, int orbits, OrbitStack::Rest rest, const Attempt& attempt,
       Window* window = nullptr);

  AttemptOutcome run(const Sink& sink);

 private:
  bool move_to(int depth, int index);
  [[nodiscard]] std::int64_t capacity_at(int depth) const;
  std::vector<BeamNode> next_level();
  void forget_dead_ends();
  void expand(int index, std::int64_t children, BeamLevel& level);
  void expand_to_cliques(int index, BeamLevel& level);
  /// Of a child of the node placed; negative if it has too few survivors.
  [[nodiscard]] int rank_of(int y, int survivors) const;
  void offer(BeamNode child, BeamLevel& level);
  /// The orbits that must follow a child of the node placed.
  [[nodiscard]] int to_come() const { return orbits_ - 1 - static_cast<int>(path_.size()); }
  void complete(const Sink& sink);

  OrbitStack& stack_;
  Window* window_;
  int orbits_;
  OrbitStack::Rest rest_;
  std::int64_t capacity_;  ///< children looked at for the widest depths
  int random_depths_;
  Random random_;
  std::vector<std::vector<BeamNode>> levels_;
  std::vector<int> path_;  ///< the node placed at each depth after the first
  std::vector<int> children_;
  std::int64_t push_work_ = 0;
  bool dropped_some_ = false;
  bool one_short_ = false;  ///< a child was dropped whose clique lacked just one column
};

}  // namespace qcsweep::smc
