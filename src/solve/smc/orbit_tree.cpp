#include "solve/smc/orbit_tree.hpp"

#include <algorithm>
#include <cmath>

namespace qcsweep::smc {
namespace {

// The rows are given up with the tree, so they may take only a small part of a beam's memory.
constexpr std::int64_t kMostRowBits = std::int64_t{64} << 20;
// Branches differ, so the first ones may take this many times their share of the work.
constexpr double kSlack = 2;

// Placing an orbit takes about as long as so many tests of a whole gamma.
constexpr std::size_t kTestsForAPlacing = 12;
// With more candidates than this for each orbit missing, the tables seldom spare the placing.
constexpr std::size_t kAmpleListFactor = 7;
constexpr int kPlacingsForATable = 2;
// A shorter list does not repay a second pass.
constexpr std::size_t kLongList = 32;

template <class Keep>
std::span<int> kept(std::span<const int> list, int* room, Keep keep) {
  std::size_t count = 0;
  for (const int x : list) {
    room[count] = x;
    count += static_cast<std::size_t>(keep(x));
  }
  return {room, count};
}

bool holds(const ResidueSet::Word* row, int x) { return (row[x >> 6] >> (x & 63) & 1) != 0; }

}  // namespace

// Further down, most cycles pass through more than three orbits, and the tables do not see those.
bool OrbitTree::suits(int orbits, int order) { return order > 1 && orbits >= 1 && orbits <= 6; }

OrbitTree::OrbitTree(OrbitStack& stack, GrowingMatrix& matrix, int orbits, OrbitStack::Rest rest)
    : stack_(stack),
      matrix_(matrix),
      ring_(matrix.ring()),
      orbits_(orbits),
      rest_(rest),
      order_(stack.group().size()),
      numbers_(ring_.modulus(), kClosed),
      anchor_columns_(stack.sieve().columns().size()),
      lists_(orbits + 1) {
  stack.candidates().for_each([&](int leader) {
    for (const int unit : stack.group()) {
      members_.push_back(ring_.mul(unit, leader));
      numbers_[members_.back()] = static_cast<int>(partners_.size());
    }
    partners_.push_back(leader);
  });
  matrix.truncate(0);
  for (const int column : stack.sieve().columns()) matrix.push(column);
  rows_.resize(partners_.size());
  for (const int leader : partners_) {
    const int inverse = ring_.inverse(leader);
    if (inverse != 0 && numbers_[inverse] == kClosed) close(leader);
  }
  for (std::vector<int>& list : lists_) list.resize(partners_.size());
  stack.effort().spend(ring_.modulus() / 4 + 30 * std::ssize(members_));
}

void OrbitTree::close(int leader) {
  for (const int unit : stack_.group()) numbers_[ring_.mul(unit, leader)] = kClosed;
}

// Null if it is not known, and the sieve holds too much to tell.
const ResidueSet::Word* OrbitTree::row_of(int number) {
  std::optional<ResidueSet>& row = rows_[number];
  if (!row && placed_ == 0)
    stack_.sieve().strike(partners_[number], stack_.sieve().everything(),
                          row.emplace(ring_.modulus()));
  return row ? row->data() : nullptr;
}

inline bool OrbitTree::leaves(const ResidueSet::Word* row, int number) const {
  const int* members = members_.data() + std::max(number, 0) * order_;
  const auto bit = [&](std::size_t i) { return row[members[i] >> 6] >> (members[i] & 63); };
  // Most groups have two or three members, which need no loop.
  ResidueSet::Word whole = bit(0) & bit(1) & bit(order_ - 1);
  for (std::size_t i = 3; i < order_; ++i) whole &= bit(i - 1);
  return (whole & static_cast<ResidueSet::Word>(number != kClosed)) != 0;
}

// Writes those of `list` that suit two other orbits, as seen with `base` scaled to 1.
std::span<const int> OrbitTree::keep_beside(int base, int other, std::span<const int> list,
                                            int* room) {
  const int scale = ring_.inverse(base);
  if (scale == 0 || list.size() + 1 < missing()) return list;
  const int number = numbers_[ring_.mul(other, scale)];
  if (number == kClosed) return {};
  const ResidueSet::Word* row = row_of(number);
  if (row == nullptr) return list;
  stack_.effort().spend(30 + std::ssize(list) * static_cast<std::int64_t>(3 + order_));
  // One member of each orbit rules out most, at a small part of the cost.
  if (base == 1 && list.size() > kLongList)
    list = kept(list, room, [&](int x) { return holds(row, x); });
  return kept(list, room, [&](int x) { return leaves(row, numbers_[ring_.mul(x, scale)]); });
}

// Those of `list` that may follow `y`, or else too few. Valid until the next call at this depth.
std::span<int> OrbitTree::narrowed(int y, std::span<const int> list) {
  int* const room = lists_[chosen_.size()].data();
  list = keep_beside(1, y, list, room);
  stack_.effort().spend(30 + 5 * std::ssize(list), 1);
  const int scale = ring_.inverse(y);
  std::span<int> next = kept(
      list, room, [&](int x) { return scale == 0 || numbers_[ring_.mul(x, scale)] != kClosed; });
  for (const int earlier : chosen_) {
    if (earlier != 1) next = next.first(keep_beside(earlier, y, next, room).size());
    next = next.first(keep_beside(y, earlier, next, room).size());
    if (scale == 0 && earlier == 1 && !placings_.empty()) {
      stack_.effort().spend(40 * std::ssize(next));
      next = kept(next, next.data(), [&](int x) { return stack_.pairs_with(x, y); });
    }
    if (next.size() + 1 < missing()) break;
    stack_.effort().spend(30 * std::ssize(next));
    next = kept(next, next.data(), [&](int x) {
      const int own_scale = ring_.inverse(x);
      if (own_scale == 0) return true;
      const int number = numbers_[ring_.mul(earlier, own_scale)];
      if (number == kClosed) return false;
      const ResidueSet::Word* row = row_of(number);
      return row == nullptr || leaves(row, numbers_[ring_.mul(y, own_scale)]);
    });
  }
  return next;
}

bool OrbitTree::halted() {
  return !wanted_ || stack_.effort().work() > work_limit_ || stack_.effort().stopped();
}

// How many gammas the tables leave. The count may end once it has passed `most`.
std::size_t OrbitTree::completions(std::span<const int> list, std::size_t most) {
  deepest_ = std::max(deepest_, chosen_.size() - 1);
  if (missing() == 1) return list.size();
  std::size_t count = 0;
  for (; count <= most && list.size() >= missing() && !halted(); list = list.subspan(1)) {
    const std::span<int> next = narrowed(list.front(), list.subspan(1));
    chosen_.push_back(list.front());
    if (next.size() >= missing()) count += completions(next, most - count);
    chosen_.pop_back();
  }
  return count;
}

// One member's test serves its whole orbit, but not the others, so the sieve has the last word.
void OrbitTree::try_last(int y) {
  chosen_.push_back(y);
  const std::span<const int> added = std::span(chosen_).subspan(1);
  for (const int leader : added) {
    for (const int unit : stack_.group()) matrix_.push(ring_.mul(unit, leader));
  }
  if (matrix_.last_line_fits()) {
    std::size_t placed = placed_;
    while (placed < orbits_ && stack_.push(added[placed], 0)) ++placed;
    if (const auto gamma = placed == orbits_ ? stack_.completed(rest_) : std::nullopt)
      wanted_ = (*sink_)(*gamma);
    for (; placed > placed_; --placed) stack_.pop();
  }
  chosen_.pop_back();
  matrix_.truncate(anchor_columns_);
}

// A divisor's table is made once the placings that it might have spared have cost as much.
void OrbitTree::note_placing(int y) {
  const int divisor = ring_.reduce(y).divisor;
  if (divisor > 1 && ++placings_[divisor] == kPlacingsForATable && wanted_)
    wanted_ = stack_.learn_divisor(divisor);
}

// Meets every gamma that has `y` next, and then only orbits of `list`.
void OrbitTree::branch(int y, std::span<const int> list) {
  if (missing() == 1) return try_last(y);
  if (placed_ > 0) {
    // The sieve knows more than the tables, and leaves them little to do.
    const ResidueSet::Word* row = stack_.sieve().strike_roughly(y).data();
    stack_.effort().spend(6 * std::ssize(list));
    list =
        kept(list, lists_[chosen_.size()].data(), [&](int x) { return leaves(row, numbers_[x]); });
    if (list.size() + 1 < missing()) return;
  }
  std::span<int> next = narrowed(y, list);
  if (next.size() + 1 < missing()) return;
  deepest_ = std::max(deepest_, chosen_.size());
  chosen_.push_back(y);
  const std::size_t gammas = missing() > 1 && next.size() > kAmpleListFactor * missing()
                                 ? SIZE_MAX
                                 : completions(next, kTestsForAPlacing);
  // The sieve takes orbits in their order, so none is placed below one that was not.
  const bool places = gammas > kTestsForAPlacing && placed_ + 2 == chosen_.size();
  if (gammas > 0 && (!places || stack_.push(y, 0))) {
    placed_ += static_cast<std::size_t>(places);
    if (places) next = kept(next, next.data(), [&](int x) { return stack_.may_follow(x); });
    for (; next.size() >= missing() && !halted(); next = next.subspan(1))
      branch(next.front(), next.subspan(1));
    placed_ -= static_cast<std::size_t>(places);
    if (places) stack_.pop();
    if (places && placed_ == 0) note_placing(y);
  }
  chosen_.pop_back();
}

std::optional<AttemptOutcome> OrbitTree::run(std::int64_t work, const Beam::Sink& sink) {
  if (std::ssize(partners_) * ring_.modulus() > kMostRowBits) return std::nullopt;
  sink_ = &sink;
  const std::int64_t start = stack_.effort().work();
  const auto is_open = [this](int leader) { return numbers_[leader] != kClosed; };
  std::span<int> open = kept(partners_, lists_[0].data(), is_open);
  const auto count = static_cast<double>(open.size());
  // Each first choice makes a row, and most close two partners.
  if (count * static_cast<double>(stack_.sieve().strike_work()) > 2 * static_cast<double>(work))
    return std::nullopt;
  while (open.size() >= orbits_) {
    // The tree below a first choice shrinks with about this power of the open partners.
    const double left =
        std::pow(std::max(0.0, static_cast<double>(open.size()) - 2) / count, 2 * orbits_ - 1);
    const double share = std::min(1.0, kSlack * (1 - left));
    work_limit_ = start + static_cast<std::int64_t>(share * static_cast<double>(work));
    const int y = open.front();
    branch(y, open.subspan(1));
    if (!wanted_ || stack_.effort().stopped()) return AttemptOutcome{false, 0};
    if (halted()) return std::nullopt;
    close(y);
    if (const int inverse = ring_.inverse(y); inverse != 0) close(inverse);
    open = kept(open, open.data(), is_open);
  }
  return AttemptOutcome{true, std::max(0, static_cast<int>(orbits_ - deepest_) - 1)};
}

}  // namespace qcsweep::smc
