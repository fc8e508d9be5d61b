#include "solve/smc/beam.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "solve/smc/clique.hpp"

namespace qcsweep::smc {
namespace {

// The best of so few is a random choice, but not a poor one.
constexpr std::int64_t kLeastChildren = 4;
constexpr std::size_t kNodesWorthForgetting = 1000;
// With more columns to come, nearly every child has a clique of that size.
constexpr int kLargestClique = 3;

}  // namespace

Beam::Beam(OrbitStack& stack, int orbits, OrbitStack::Rest rest, const Attempt& attempt,
           Window* window)
    : stack_(stack),
      window_(window),
      orbits_(orbits),
      rest_(rest),
      capacity_(std::max(kLeastChildren, attempt.width / stack.survivors_work())),
      random_depths_(attempt.random_depths),
      random_(attempt.seed),
      levels_{{BeamNode{}}} {}

bool Beam::move_to(int depth, int index) {
  if (depth <= std::ssize(path_) && (depth == 0 || path_[depth - 1] == index)) {
    for (; std::ssize(path_) > depth; path_.pop_back()) stack_.pop();
    return true;
  }
  const BeamNode& node = levels_[depth][index];
  if (!move_to(depth - 1, node.parent)) return false;
  const std::int64_t before = stack_.effort().work();
  if (!stack_.push(node.column, orbits_ - depth)) return false;
  push_work_ = stack_.effort().work() - before;
  path_.push_back(index);
  return true;
}

int Beam::rank_of(int y, int survivors) const {
  if (survivors < to_come()) return -1;
  return window_ != nullptr ? window_->rank(y, survivors, to_come()) : survivors;
}

void Beam::offer(BeamNode child, BeamLevel& level) {
  child.fingerprint =
      levels_.back()[child.parent].fingerprint + stack_.fingerprint_step(child.column);
  level.offer(child);
  stack_.effort().spend(100);
}

// The strikes that count the survivors also tell which children suit each other. Near the end, few
// children leave a clique of the size still needed, and the others need never be placed.
void Beam::expand_to_cliques(int index, BeamLevel& level) {
  std::array<std::uint64_t, 64> rows;
  stack_.sieve().compare_roughly(children_, rows.data());
  mirror(rows.data(), children_.size());
  for (std::size_t i = 0; i < children_.size(); ++i) {
    const int survivors = std::popcount(rows[i]);
    const int rank = rank_of(children_[i], survivors);
    if (rank < level.threshold()) continue;
    stack_.effort().spend(4LL * survivors);
    if (has_clique(rows.data(), rows[i], to_come())) {
      offer({index, children_[i], survivors, rank}, level);
    } else {
      one_short_ = one_short_ || has_clique(rows.data(), rows[i], to_come() - 1);
    }
  }
}

void Beam::expand(int index, std::int64_t children, BeamLevel& level) {
  children_.clear();
  stack_.candidates().for_each([&](int y) { children_.push_back(y); });
  if (std::ssize(children_) <= to_come()) return;
  if (window_ != nullptr) {
    window_->stand_on(stack_.sieve().columns());
    stack_.effort().spend(20 * std::ssize(children_));
  }
  if (std::ssize(children_) > children) {
    random_.sample(children_, children);
    dropped_some_ = true;
  } else if (to_come() > 1 && to_come() <= kLargestClique && children_.size() <= 64 &&
             stack_.group().size() == 1 && stack_.sieve().ring().modulus() <= kMaxComparedModulus) {
    return expand_to_cliques(index, level);
  }
  std::array<int, 64> survivors{};
  for (std::span rest(children_); !rest.empty() && !stack_.effort().stopped();) {
    const auto batch = rest.first(std::min(rest.size(), survivors.size()));
    rest = rest.subspan(batch.size());
    stack_.count_survivors(batch, survivors.data());
    for (std::size_t i = 0; i < batch.size(); ++i) {
      const int rank = rank_of(batch[i], survivors[i]);
      if (rank >= level.threshold()) offer({index, batch[i], survivors[i], rank}, level);
    }
  }
}

// Shallow nodes differ little in their chances, deep ones a lot, so width is worth more the deeper
// it is spent. For the same work, this taper finds two to ten times the codes of an even beam.
std::int64_t Beam::capacity_at(int depth) const {
  const double growth = std::min(3.0, std::pow(1000.0, 1.0 / orbits_));
  const double widest = std::min(orbits_ - 2.0, 0.65 * orbits_);
  const double share = std::min(1.0, std::pow(growth, depth - widest));
  return std::max(kLeastChildren,
                  static_cast<std::int64_t>(share * static_cast<double>(capacity_)));
}

std::vector<BeamNode> Beam::next_level() {
  const int depth = static_cast<int>(levels_.size()) - 1;
  const bool at_random = depth < random_depths_;
  // Reaching a node takes about two placements, as neighbours share their ancestors.
  const int overhead = 1 + static_cast<int>(2 * push_work_ / stack_.survivors_work());
  BeamLevel level(at_random ? 0 : capacity_at(depth), overhead);
  for (int index = 0; index < std::ssize(levels_.back()) && !stack_.effort().stopped(); ++index) {
    if (move_to(depth, index)) expand(index, at_random ? kLeastChildren : capacity_, level);
  }
  std::vector<BeamNode> nodes = level.finish();
  dropped_some_ = dropped_some_ || level.overflowed();
  return nodes;
}

// Few nodes have descendants some depths on. Without the others, a deep beam takes no more memory
// than a shallow one.
void Beam::forget_dead_ends() {
  move_to(0, 0);
  levels_.back().shrink_to_fit();
  for (std::size_t depth = levels_.size() - 1; depth > 1; --depth) {
    std::vector<BeamNode> parents;
    int last_parent = -1;
    for (BeamNode& node : levels_[depth]) {
      if (node.parent != last_parent) parents.push_back(levels_[depth - 1][node.parent]);
      last_parent = std::exchange(node.parent, static_cast<int>(parents.size()) - 1);
    }
    levels_[depth - 1] = std::move(parents);
  }
}

void Beam::complete(const Sink& sink) {
  const int depth = static_cast<int>(levels_.size()) - 1;
  bool wanted = true;
  const auto hand_on = [&] {
    if (const auto gamma = stack_.completed(rest_)) wanted = sink(*gamma);
  };
  if (orbits_ == 0) hand_on();
  for (int index = 0; orbits_ > 0 && wanted && index < std::ssize(levels_.back()); ++index) {
    if (!move_to(depth, index)) continue;
    stack_.candidates().for_each([&](int y) { children_.push_back(y); });
    for (const int y : children_) {
      if (!wanted || !stack_.push(y, 0)) continue;
      hand_on();
      stack_.pop();
    }
    children_.clear();
  }
  dropped_some_ = dropped_some_ || !wanted;
}

AttemptOutcome Beam::run(const Sink& sink) {
  while (std::ssize(levels_) < orbits_ && !levels_.back().empty()) {
    levels_.push_back(next_level());
    if (levels_.back().size() > kNodesWorthForgetting) forget_dead_ends();
  }
  const bool died = levels_.back().empty();
  children_.clear();
  if (!died) complete(sink);
  const int shortfall = died ? orbits_ + 1 - static_cast<int>(levels_.size()) : 0;
  return {!dropped_some_ && !stack_.effort().stopped(),
          one_short_ ? std::min(shortfall, 1) : shortfall};
}

}  // namespace qcsweep::smc
