#include "solve/smc/root_filter.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <tuple>
#include <utility>

#include "solve/smc/base_columns.hpp"
#include "solve/smc/clique.hpp"

namespace qcsweep::smc {

// In deeper trees the sieve's bitsets beat these tables, and the more rows, the sooner a tree dies.
bool RootFilter::pays(const Cell& cell, int lifting) {
  const int most_columns = cell.m <= 4 ? 7 : 8;
  return cell.girth >= 10 && cell.n >= 4 && cell.n <= most_columns &&
         lifting <= Fourths::kMaxModulus;
}

RootFilter::RootFilter(const Cell& cell, const Ring& ring, Effort& effort)
    : cell_(cell),
      ring_(ring),
      effort_(effort),
      sieve_(ring, 3, effort),
      compare_(choose_fourths_kernel(ring.modulus())),
      classes_(ring),
      words_((ring.modulus() + 63) / 64),
      reciprocal_(UINT32_MAX / ring.modulus() + 1),
      maps_(ring.modulus()),
      numbers_(ring.modulus()),
      hopeful_(ring.modulus()),
      lists_(static_cast<std::size_t>(cell.n) * ring.modulus() + Fourths::kPadding) {
  for (int x = 2; x < ring.modulus(); ++x) {
    const int least = classes_.of(x);
    if (least == x) {
      numbers_[x] = leasts_.size();
      leasts_.push_back(x);
    }
    for (const auto& [zero, one, other] :
         {std::array{0, 1, x}, {1, 0, x}, {0, x, 1}, {x, 0, 1}, {1, x, 0}, {x, 1, 0}}) {
      const int scale = ring.inverse(ring.sub(one, zero));
      if (ring.mul(ring.sub(other, zero), scale) == least)
        maps_[x] = {scale, ring.negate(ring.mul(zero, scale)), least};
    }
  }
  tables_.resize(leasts_.size());
  roots_.resize(leasts_.size());
  // A triple without a map sends every x to 0, and looks that up in a last table of its own.
  numbers_[0] = leasts_.size();
  open_.resize(first_word_of(0) + words_ + Fourths::kPadding, 1);
  followers_.resize(first_word_of(0));
  for (const int c : leasts_) find_followers(c);
  open_roots_.resize(leasts_.size());
  effort.spend((150 + 10 * std::ssize(leasts_)) * ring.modulus());
}

void RootFilter::find_followers(int c) {
  int count = 0;
  // Where a unit parts c from 0 or 1, the class of x with those two is that of a multiple of x.
  const int scale = ring_.inverse(c);
  const int other_scale = ring_.inverse(c - 1);
  int image = 1;
  int other_image = 1;
  for (int x = c + 1; x < ring_.modulus(); ++x) {
    image = ring_.add(image, scale);
    other_image = ring_.add(other_image, other_scale);
    const int least =
        std::min({classes_.of(x), scale != 0 ? classes_.of(image) : classes_.of(0, c, x),
                  other_scale != 0 ? classes_.of(other_image) : classes_.of(1, c, x)});
    followers_[first_word_of(c) + x / 64] |= static_cast<std::uint64_t>(least >= c) << x % 64;
    count += static_cast<int>(least >= c);
  }
  if (count >= cell_.n - 3) possible_roots_.push_back(c);
}

const RootFilter::Table& RootFilter::table_of(int row_class) {
  Table& table = tables_[numbers_[row_class]];
  if (!table.empty()) return table;
  table.resize(followers_.size());
  sieve_.bind(symbolic_plan({cell_.girth, 3, 4}, ring_.modulus(), SumSets::kWhereTheyPay),
              {0, 1, row_class});
  ResidueSet thirds = sieve_.everything();
  for (const int column : {0, 1}) {
    if (!thirds.contains(column)) return table;
    sieve_.strike(column, thirds, thirds);
    sieve_.place(column);
  }
  ResidueSet fourths(ring_.modulus());
  for (const int least : leasts_) {
    if (!thirds.contains(least)) continue;
    sieve_.strike(least, thirds, fourths, cell_.n - 3);
    std::copy_n(fourths.data(), words_, &table[first_word_of(least)]);
  }
  return table;
}

// Three rows of which no two differ by a unit have no class, and rule out nothing here. P1 starts
// 0, 1, so some triple has one.
void RootFilter::combine_tables(const BaseColumn& p1) {
  bool first = true;
  any_triple(p1, [&](int a, int b, int c) {
    const int row_class = classes_.of(a, b, c);
    if (row_class == ring_.modulus()) return false;
    const Table& table = table_of(row_class);
    if (std::exchange(first, false)) {
      std::ranges::copy(table, open_.begin());
    } else {
      std::transform(table.begin(), table.end(), open_.begin(), open_.begin(), std::bit_and{});
    }
    effort_.spend(60 + std::ssize(table) / 2);
    return false;
  });
}

inline Frame RootFilter::frame_of(const Map& map) const {
  return Frame::of(reciprocal_, map.scale, map.shift, first_word_of(map.least));
}

inline Frame RootFilter::frame_of(int a, int b, int c) const {
  int first_scale = ring_.inverse(ring_.sub(b, a));
  for (int turns = 0; first_scale == 0; ++turns) {
    if (turns == 2) return frame_of({});
    std::tie(a, b, c) = std::tuple(b, c, a);
    first_scale = ring_.inverse(ring_.sub(b, a));
  }
  const Map& rest = maps_[ring_.mul(ring_.sub(c, a), first_scale)];
  const int scale = ring_.mul(first_scale, rest.scale);
  return frame_of({scale, ring_.sub(rest.shift, ring_.mul(scale, a)), rest.least});
}

const RootFilter::Root& RootFilter::root_of(int c) {
  std::optional<Root>& known = roots_[numbers_[c]];
  if (known) return *known;
  Root& root = known.emplace(Root{sieve_.everything(), {}});
  root.thirds.keep_if([&](int x) { return x == 0 || maps_[x].least >= c; });
  root.frames.resize(ring_.modulus());
  for (std::size_t i = 0; i < words_; ++i) {
    for (std::uint64_t rest = followers_[first_word_of(c) + i]; rest != 0; rest &= rest - 1) {
      const int x = static_cast<int>(64 * i) + std::countr_zero(rest);
      root.frames[x] = {frame_of(maps_[x]), frame_of(0, c, x), frame_of(1, c, x)};
    }
  }
  effort_.spend(30LL * ring_.modulus());
  return root;
}

bool RootFilter::completes_root(int c) {
  const Root& root = root_of(c);
  std::uint16_t* end = lists_.data();
  const auto append = [&end](std::uint64_t bits, auto member_at) {
    for (; bits != 0; bits &= bits - 1)
      *end++ = static_cast<std::uint16_t>(member_at(std::countr_zero(bits)));
  };
  for (std::size_t i = 0; i < words_; ++i) {
    append(candidates(first_word_of(c) + i), [i](int bit) { return 64 * i + bit; });
  }
  const List list(lists_.data(), end);
  const int later = cell_.n - 4;
  const Fourths fourths{static_cast<std::uint32_t>(ring_.modulus()), root.thirds.data(),
                        open_.data()};
  std::array<std::uint64_t, 64> rows;
  if (list.size() > rows.size() || later == 0) {
    columns_.assign({0, 1, c});
    return completes(fourths, list, end);
  }

  compare_(fourths, root.frames.data(), list, rows.data());
  effort_.spend(std::ssize(list) * (30 + std::ssize(list)), std::ssize(list));
  for (std::size_t i = 0; i + later < list.size(); ++i) {
    if (!has_clique(rows.data(), rows[i], later)) continue;
    std::uint16_t* const next = end = list.data() + list.size();
    append(rows[i], [list](int bit) { return list[bit]; });
    columns_.assign({0, 1, c, list[i]});
    if (effort_.stopped() || completes(fourths, {next, end}, end)) return true;
  }
  return false;
}

// Whether members of `list`, each of which suits `columns_`, can fill the columns that are left.
bool RootFilter::completes(const Fourths& fourths, List list, std::uint16_t* room) {
  const std::size_t later = cell_.n - columns_.size() - 1;
  if (later == 0) return !list.empty();
  const auto kept = [&](const Frame& frame, List candidates) {
    effort_.spend(30 + 8 * std::ssize(candidates));
    std::size_t count = 0;
    for (const std::uint16_t x : candidates) {
      room[count] = x;
      count += static_cast<std::size_t>(fourths.admit(frame, x));
    }
    return List(room, count);
  };
  for (; list.size() > later; list = list.subspan(1)) {
    const int y = list.front();
    // The newest column has met these candidates in the fewest tests.
    List next = list.subspan(1);
    for (std::size_t j = columns_.size() - 1; j > 0 && next.size() >= later; --j) {
      for (std::size_t i = 0; i < j && next.size() >= later; ++i)
        next = kept(frame_of(columns_[i], columns_[j], y), next);
    }
    if (next.size() < later) continue;
    effort_.spend(0, 1);
    columns_.push_back(y);
    if (effort_.stopped() || completes(fourths, next, room + next.size())) return true;
    columns_.pop_back();
  }
  return false;
}

const ResidueSet& RootFilter::hopeful_roots(const BaseColumn& p1) {
  combine_tables(p1);
  // Most roots have too few candidates, and this loop drops them without a branch.
  std::size_t count = 0;
  for (const int c : possible_roots_) {
    int size = 0;
    for (std::size_t i = c / 64; i < words_; ++i)
      size += std::popcount(candidates(first_word_of(c) + i));
    open_roots_[count] = c;
    count += static_cast<std::size_t>(size >= cell_.n - 3);
  }
  effort_.spend(2 * std::ssize(followers_), std::ssize(leasts_));
  hopeful_.clear();
  for (const int c : std::span(open_roots_).first(count)) {
    if (completes_root(c)) hopeful_.insert(c);
  }
  return hopeful_;
}

}  // namespace qcsweep::smc
