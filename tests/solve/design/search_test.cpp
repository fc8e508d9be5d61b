#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <map>
#include <set>

#include "qcsweep/core/code/binary_matrix.hpp"
#include "qcsweep/core/code/cycles.hpp"
#include "qcsweep/core/code/rank.hpp"
#include "qcsweep/solve/design/bases.hpp"
#include "qcsweep/solve/design/parity.hpp"
#include "qcsweep/solve/design/weak_sets.hpp"

namespace qcsweep::design {
namespace {

lift::Base some_base(int rows, int columns, int lifting, int spare_edges, Random& random) {
  const lift::Base empty = parity_base(rows, columns, rows, lifting);
  const int edges = empty.edges() + 3 * (columns - rows) + spare_edges;
  return draw_base(empty, widest_limits(empty, edges, rows), random);
}

ShiftBath annealed(const lift::Base& base, int sweeps, Random& random) {
  ShiftBath bath(base, harmful_walks(base, 0.85, 3000, {}));
  bath.anneal(sweeps, random, {});
  return bath;
}

/// From H itself: how many bits of the set each check meets.
std::map<int, int> meetings(const Protograph& code, const Bits& bits) {
  const BinaryMatrix checks_of = transposed(expand(code));
  std::map<int, int> met;
  for (const int bit : bits) {
    for (const int check : checks_of.rows[bit]) ++met[check];
  }
  return met;
}

int odd_checks(const Protograph& code, const Bits& bits) {
  int odd = 0;
  for (const auto& [check, count] : meetings(code, bits)) odd += count % 2;
  return odd;
}

TEST(ShiftBath, KnowsJustTheShortCyclesOfH) {
  Random random(1);
  for (const int lifting : {7, 12, 13, 16, 25}) {
    lift::Base base = some_base(4, 8, lifting, 2, random);
    for (Circulant& edge : base.pattern.circulants) edge.shift = random.below(lifting);
    const ShiftBath bath(base, harmful_walks(base, 0.85, 3000, {}));
    std::map<int, std::uint64_t> walks;
    for (const Bits& cycle : bath.cycles(1 << 30)) ++walks[2 * static_cast<int>(cycle.size())];
    // Each walk of up to six edges stands for N cycles.
    const auto counted = count_cycles(base.pattern, 6);
    EXPECT_EQ(walks[4] * lifting, counted.at(4));
    EXPECT_EQ(walks[6] * lifting, counted.at(6));
  }
}

TEST(ShiftBath, KeepsColumnsAndTracksItsHarm) {
  Random random(2);
  for (const int lifting : {12, 17}) {
    lift::Base base = some_base(5, 10, lifting, 3, random);
    const ShiftBath bath = annealed(base, 30, random);
    const Protograph code = bath.code().value();
    EXPECT_GE(girth(code), 6);
    for (int edge = 0; edge < base.edges(); ++edge) {
      if (base.is_kept(edge)) {
        EXPECT_EQ(code.circulants[edge], base.pattern.circulants[edge]);
      }
    }
    base.pattern = code;
    const ShiftBath anew(base, harmful_walks(base, 0.85, 3000, {}));
    EXPECT_NEAR(bath.harm() / anew.harm(), 1, 1e-4);
  }
}

TEST(ShiftBath, KeepsAConvolutionalCodeWithinItsMemory) {
  Random random(3);
  const lift::Base base = lift::full_base(3, 5);
  ShiftBath bath(base, harmful_walks(base, 0.85, 3000, {}), 12);
  bath.anneal(60, random, {});
  EXPECT_LE(memory_order(bath.code().value()), 12);
  EXPECT_GE(girth(bath.code().value()), 8);
}

TEST(WeakSets, HaveThePricesThatHGivesThem) {
  Random random(4);
  for (const int lifting : {9, 11, 12}) {
    const ShiftBath bath = annealed(some_base(6, 12, lifting, 4, random), 10, random);
    const Protograph code = bath.block_code();
    const WeakSets found = find_weak_sets(code, bath.cycles(100), {1.5, 7}, 300);
    ASSERT_GT(found.sets.size(), 10U);
    for (const WeakSet& set : found.sets) {
      const auto bits = static_cast<int>(set.bits.size());
      ASSERT_EQ(std::set(set.bits.begin(), set.bits.end()).size(), set.bits.size());
      int pairs = 0;
      for (const auto& [check, count] : meetings(code, set.bits)) pairs += count / 2;
      const double weight = bits + 7.0 * odd_checks(code, set.bits) / std::max(pairs - bits + 1, 1);
      EXPECT_NEAR(std::log(set.price), -1.5 * weight, 1e-9);
    }
  }
}

/// By trying every sum of a basis of the codewords.
int least_weight(const Protograph& code) {
  // Each is the checks and the bits of a sum of columns. Those with no check left are codewords.
  std::vector<std::pair<std::uint64_t, std::uint64_t>> reduced;
  std::vector<std::uint64_t> words{0};
  const BinaryMatrix checks_of = transposed(expand(code));
  for (std::size_t bit = 0; bit < checks_of.rows.size(); ++bit) {
    std::uint64_t checks = 0;
    std::uint64_t bits = std::uint64_t{1} << bit;
    for (const int check : checks_of.rows[bit]) checks |= std::uint64_t{1} << check;
    for (const auto& [its_checks, its_bits] : reduced) {
      if ((checks ^ its_checks) > checks) continue;
      checks ^= its_checks;
      bits ^= its_bits;
    }
    if (checks != 0) reduced.emplace_back(checks, bits);
    for (std::size_t k = checks == 0 ? words.size() : 0; k-- > 0;) words.push_back(words[k] ^ bits);
  }
  int least = 64;
  for (const std::uint64_t word : words)
    least = word == 0 ? least : std::min(least, std::popcount(word));
  return least;
}

TEST(WeakSets, IncludeALightestWord) {
  Random random(5);
  for (int trial = 0; trial < 6; ++trial) {
    const ShiftBath bath = annealed(some_base(7, 10, 4 + trial % 2, 1, random), 10, random);
    const Protograph code = bath.block_code();
    std::size_t lightest = 99;
    for (const WeakSet& set : find_weak_sets(code, bath.cycles(300), {1, 99}, 2000).sets) {
      if (odd_checks(code, set.bits) == 0) lightest = std::min(lightest, set.bits.size());
    }
    EXPECT_EQ(lightest, least_weight(code));
  }
}

TEST(WeakSets, AreCodewordsWhereLooseRowsAloneAreOdd) {
  // A cycle of two bits, each of which has a third check with a bit of its own.
  const Protograph code{
      4,
      4,
      5,
      {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}, {2, 0, 1}, {2, 2, 0}, {3, 1, 2}, {3, 3, 0}},
      {}};
  EXPECT_NEAR(std::log(find_weak_sets(code, {{0, 5}}, {1, 9}, 100).sets.at(0).price), -4, 1e-9);
  EXPECT_EQ(loose_columns(code), 0);
  Protograph looser = code;
  looser.circulants.erase(looser.circulants.begin());
  EXPECT_EQ(loose_columns(looser), 1);
}

// Each column has two edges in the first rows, so all codewords are made of cycles there.
TEST(WeakSets, IncludeALightestClosedChainThoughNoCycleIsGiven) {
  Random random(9);
  for (int trial = 0; trial < 30; ++trial) {
    const int lifting = 4 + trial % 3;
    Protograph code{5, 7, lifting, {{3, 5, 0}, {4, 6, 0}}, {}};
    for (int column = 0; column < 5; ++column) {
      const int row = column % 3;
      for (const int own : {row, (row + 1) % 3}) {
        code.circulants.push_back({own, column, random.below(lifting)});
      }
    }
    code.circulants.push_back({3, random.below(5), random.below(lifting)});
    code.circulants.push_back({4, random.below(5), random.below(lifting)});
    std::ranges::sort(code.circulants);
    const WeakSets found = find_weak_sets(code, {}, {1, 99}, 2000);
    const WeakSet dearest = std::ranges::max(found.sets, {}, &WeakSet::price);
    EXPECT_NEAR(-std::log(dearest.price), least_weight(code), 1e-9) << trial;
  }
}

TEST(WeakSets, IncludeTwoHeavyBitsThatManyPathsJoin) {
  // Column 0 has degree 6. Light columns tie each check of its bit 0 to one of its bit 3.
  constexpr int kLifting = 20;
  Protograph code{6, 7, kLifting, {}, {}};
  for (int row = 0; row < 6; ++row) {
    const int next = (row + 1) % 6;
    code.circulants.push_back({row, 0, row * row % kLifting});
    code.circulants.push_back({row, 1 + row, row * row % kLifting});
    code.circulants.push_back({next, 1 + row, (next * next + kLifting - 3) % kLifting});
  }
  std::ranges::sort(code.circulants);
  const WeakSets found = find_weak_sets(code, {}, {1, 9}, 100);
  EXPECT_TRUE(std::ranges::any_of(found.sets, [&](const WeakSet& set) {
    return set.bits.size() == 8 && odd_checks(code, set.bits) == 0 &&
           std::ranges::count_if(set.bits, [](int bit) { return bit < kLifting; }) == 2;
  }));
}

TEST(WeakSets, BreakUpWhenABindingEdgeMoves) {
  Random random(6);
  ShiftBath bath = annealed(some_base(6, 12, 12, 4, random), 0, random);
  const Pricing pricing{1.5, 7};
  const WeakSets before = find_weak_sets(bath.block_code(), bath.cycles(300), pricing, 1000);
  const Bits dearest = std::ranges::max(before.sets, {}, &WeakSet::price).bits;
  for (const int edge : binding_edges(bath.block_code(), dearest)) {
    Protograph moved = bath.block_code();
    moved.circulants[edge].shift = (moved.circulants[edge].shift + 1) % 12;
    EXPECT_NE(meetings(moved, dearest), meetings(bath.block_code(), dearest));
  }
  break_weak_sets(bath, pricing, 200'000'000, random, {});
  const WeakSets after = find_weak_sets(bath.block_code(), bath.cycles(300), pricing, 1000);
  EXPECT_LT(after.price, before.price / 2);
}

TEST(Bases, KeepToTheirLimitsAndGetCheaper) {
  Random random(7);
  for (int trial = 0; trial < 20; ++trial) {
    const int rows = 4 + trial % 5;
    const lift::Base empty = parity_base(rows, 2 * rows, rows, 8);
    const BaseLimits limits = widest_limits(empty, 5 * rows + 1 + trial, 3 + trial % 4);
    const auto cost = [](const Protograph& pattern, double = 0) {
      return harm_growth(pattern, 1.8);
    };
    const lift::Base drawn = draw_base(empty, limits, random);
    const lift::Base base = improve_base(drawn, limits, cost, 50, 50, random, {});
    EXPECT_LE(cost(base.pattern), cost(drawn.pattern));
    EXPECT_LE(base.edges(), limits.edges);
    EXPECT_TRUE(std::ranges::includes(base.pattern.circulants, empty.pattern.circulants));
    for (int column = 0; column < rows; ++column) {
      const auto degree = std::ranges::count(base.pattern.circulants, column, &Circulant::column);
      EXPECT_GE(degree, 3);
      EXPECT_LE(degree, 3 + trial % 4);
    }
  }
}

TEST(Bases, GrowHarmAsARegularTreeDoes) {
  EXPECT_NEAR(harm_growth(lift::full_base(3, 6).pattern, 0.5), 2 * 5 * std::exp(-1.5), 1e-9);
}

TEST(ParityPart, HasFullRankAndIsFoundAtEitherEnd) {
  Random random(8);
  for (int trial = 0; trial < 24; ++trial) {
    const int rows = 4 + trial % 6;
    const int lifting = 5 + trial;
    const lift::Base empty = parity_base(rows, rows + 6, std::max(3, rows - trial % 4), lifting);
    const lift::Base base = draw_base(empty, widest_limits(empty, 99, rows), random);
    Protograph code = annealed(base, 2, random).block_code();
    std::ranges::sort(code.circulants);
    EXPECT_EQ(rank(expand(code)), rows * lifting);
    EXPECT_EQ(parity_columns(code), base.kept);

    for (Circulant& edge : code.circulants) edge.column = (edge.column + rows) % code.columns;
    std::ranges::sort(code.circulants);
    std::vector<int> first = base.kept;
    for (int& column : first) column -= 6;
    EXPECT_EQ(parity_columns(code), first);
  }
  EXPECT_TRUE(
      parity_columns(to_protograph({{0, 0, 0, 0}, {0, 1, 3, 9}, {0, 2, 7, 5}}, 13)).empty());
}

}  // namespace
}  // namespace qcsweep::design
