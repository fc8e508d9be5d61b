#include "qcsweep/solve/smc/beam_searches.hpp"

#include <gtest/gtest.h>

#include <set>

#include "qcsweep/core/ring/affine.hpp"
#include "qcsweep/core/ring/unit_groups.hpp"
#include "solve/smc/base_columns.hpp"
#include "solve/smc/beam_level.hpp"
#include "solve/smc/growing_matrix.hpp"
#include "solve/smc/oracle.hpp"
#include "solve/smc/orbit_stack.hpp"

namespace qcsweep::smc {
namespace {

constexpr std::int64_t kWideEnough = std::int64_t{1} << 40;

bool whole_beam_finds(const Cell& cell, const oracle::Set& p1, int order, int lifting,
                      OrbitKind kind = OrbitKind::kWhole) {
  Effort effort;
  bool found = false;
  const auto outcome = search_orbits(cell, oracle::only(p1), order,
                                     {.lifting = lifting, .width = kWideEnough, .orbit_kind = kind},
                                     effort, [&](const SmcCode& code) {
                                       EXPECT_TRUE(oracle::is_code_of(cell, code));
                                       found = true;
                                       return false;
                                     });
  EXPECT_EQ(outcome.exhausted, !found);
  return found;
}

bool completes_by_orbits(const Cell& cell, const Ring& ring, const oracle::Set& p1,
                         const UnitGroup& group, oracle::Set gamma, int leader) {
  for (const int unit : group) gamma.push_back(ring.mul(unit, leader));
  if (!oracle::fits(p1, gamma, ring.modulus(), cell.girth)) return false;
  if (std::ssize(gamma) >= cell.n) return true;
  for (int next = leader + 1; next < ring.modulus(); ++next) {
    if (completes_by_orbits(cell, ring, p1, group, gamma, next)) return true;
  }
  return false;
}

TEST(Beam, AWideEnoughOneAgreesWithNaiveBacktracking) {
  Random random(1);
  int found = 0;
  for (int round = 0; round < 60; ++round) {
    const Cell cell = round % 2 == 0 ? Cell{8, 3, 6} : Cell{10, 3, 4};
    const int lifting = (round % 2 == 0 ? 16 : 45) + random.below(16);
    const auto p1 = oracle::random_base_column(cell.m, lifting, random);
    const bool expected = oracle::completes(cell, lifting, p1);
    ASSERT_EQ(whole_beam_finds(cell, p1, 1, lifting), expected) << "round " << round;
    found += static_cast<int>(expected);
  }
  EXPECT_GT(found, 5);
  EXPECT_LT(found, 55);
}

TEST(Beam, OverOrbitsAgreesWithNaiveBacktracking) {
  const std::vector<std::tuple<Cell, int, int, int>> ranges{{{10, 3, 9}, 3, 380, 430},
                                                            {{10, 3, 9}, 4, 380, 440},
                                                            {{12, 3, 6}, 3, 200, 440},
                                                            {{10, 4, 8}, 4, 400, 520}};
  for (const auto& [cell, order, least, greatest] : ranges) {
    int found = 0;
    for (int lifting = least; lifting <= greatest; ++lifting) {
      const Ring ring(lifting);
      const oracle::Set start = cell.n % order == 1 ? oracle::Set{0} : oracle::Set{};
      for (const auto& p1 : symmetric_base_columns(ring, cell.m)) {
        bool expected = false;
        for (const UnitGroup& group : unit_groups(ring, order)) {
          expected = expected || completes_by_orbits(cell, ring, p1, group, start, 1);
        }
        ASSERT_EQ(whole_beam_finds(cell, p1, order, lifting), expected) << lifting;
        found += static_cast<int>(expected);
      }
    }
    EXPECT_GT(found, 0) << to_string(cell) << ", order " << order;
  }
}

TEST(Beam, OverSignedOrbitsAgreesWithNaiveBacktracking) {
  const Cell cell{8, 3, 9};
  Random random(2);
  int found = 0;
  for (int lifting = 30; lifting < 70; ++lifting) {
    const Ring ring(lifting);
    const auto p1 = oracle::random_base_column(cell.m, lifting, random);
    bool expected = false;
    for (const UnitGroup& group : unit_groups(ring, 4, [](const UnitGroup&) { return true; })) {
      expected = expected || (holds_minus_one(ring, group) &&
                              completes_by_orbits(cell, ring, p1, group, {0}, 1));
    }
    ASSERT_EQ(whole_beam_finds(cell, p1, 4, lifting, OrbitKind::kSigned), expected) << lifting;
    found += static_cast<int>(expected);
  }
  EXPECT_GT(found, 0);
}

TEST(Beam, ShortOrbitsGiveCodesWhereWholeOnesDoNot) {
  const Cell cell{10, 3, 20};
  const int lifting = 7 * 13 * 19;
  bool found = false;
  for (const auto& p1 : symmetric_base_columns(Ring(lifting), cell.m)) {
    for (const int order : {6, 9, 12, 18}) {
      found = whole_beam_finds(cell, p1, order, lifting, OrbitKind::kShort) || found;
      EXPECT_FALSE(whole_beam_finds(cell, p1, order, lifting));
    }
  }
  EXPECT_TRUE(found);
}

// Adds the SMC form of each gamma that `missing` of the increasing `candidates` complete.
void list_gammas(GrowingMatrix& matrix, const oracle::Set& candidates, int missing,
                 std::set<oracle::Set>& gammas) {
  const std::size_t placed = matrix.multipliers().size();
  if (missing == 0)
    gammas.insert(smc_form(matrix.ring(), matrix.multipliers()).value_or(oracle::Set{}));
  if (missing == 0 || std::ssize(candidates) < missing) return;
  oracle::Set fitting;
  for (const int x : candidates) {
    matrix.push(x);
    if (matrix.last_line_fits()) {
      list_gammas(matrix, fitting, missing - 1, gammas);
      fitting.push_back(x);
    }
    matrix.truncate(placed);
  }
}

// Its levels are wide enough here for the beam to forget dead ends.
TEST(Beam, AWideOneFindsEveryCodeHoweverLittleRoomTheSieveHas) {
  const auto codes_with = [](std::int64_t bytes) {
    const Cell cell{8, 3, 8};
    std::set<oracle::Set> gammas;
    Effort effort;
    const Attempt attempt{.lifting = 45, .width = kWideEnough, .sum_set_bytes = bytes};
    const auto outcome =
        search_orbits(cell, oracle::only({0, 1, 8}), 1, attempt, effort, [&](const SmcCode& code) {
          EXPECT_TRUE(oracle::is_code_of(cell, code));
          gammas.insert(code.gamma);
          return true;
        });
    EXPECT_TRUE(outcome.exhausted);
    return gammas;
  };
  const Ring ring(45);
  Effort effort;
  GrowingMatrix matrix(ring, 8, effort);
  matrix.reset(oracle::Set{0, 1, 8});
  matrix.push(0);
  matrix.push(1);
  oracle::Set candidates(43);
  std::iota(candidates.begin(), candidates.end(), 2);
  std::set<oracle::Set> all;
  list_gammas(matrix, candidates, 6, all);
  EXPECT_GT(all.size(), 100U);
  EXPECT_EQ(codes_with(kSumSetBytes), all);
  EXPECT_EQ(codes_with(500), all);
}

TEST(OrbitStack, CountsSurvivorsAsAStrikeOfEveryMemberDoes) {
  int compared = 0;
  for (const int lifting : {403, 427, 481, 741, 949, 1333, 1729, 2413}) {
    const Ring ring(lifting);
    const BaseColumn p1 = symmetric_base_columns(ring, 3).at(0);
    Effort effort;
    Sieve sieve(ring, 30, effort);
    sieve.bind(numeric_plan({10, 3, 27}, ring, p1, effort), p1);
    for (const UnitGroup& group : unit_groups(ring, 3)) {
      OrbitStack stack(sieve, group, ResidueSet::everything(lifting));
      for (bool placed = stack.anchor(false); placed && stack.candidates().size() > 0;) {
        const ResidueSet& candidates = stack.candidates();
        const int y = candidates.first();
        const std::vector<int> orbit{y, ring.mul(y, group[1]), ring.mul(y, group[2])};
        int expected = 0;
        int counted = 0;
        sieve.count_roughly(orbit, 3, candidates, &expected);
        stack.count_survivors({&y, 1}, &counted);
        ASSERT_EQ(counted, expected) << lifting;
        compared += static_cast<int>(expected > 0);
        placed = stack.push(y, 0);
      }
    }
  }
  EXPECT_GT(compared, 10);
}

TEST(Beam, CompletesOrbitsWithFreeColumns) {
  const Cell cell{10, 3, 7};
  int exact_width = 0;
  for (int lifting = 200; lifting < 500; ++lifting) {
    Effort effort;
    search_orbits(cell, {}, 5, {lifting, 1 << 16}, effort, [&](const SmcCode& code) {
      EXPECT_TRUE(oracle::is_code_of(cell, code));
      exact_width += static_cast<int>(std::ssize(code.gamma) == cell.n);
      return true;
    });
  }
  EXPECT_GT(exact_width, 0);
}

TEST(Beam, ANarrowOneDoesNotClaimToBeExhausted) {
  Effort effort;
  const auto never = [](const SmcCode&) { return true; };
  EXPECT_FALSE(search_orbits({10, 3, 9}, {}, 1, {223, 1 << 12}, effort, never).exhausted);
}

TEST(BeamLevel, KeepsTheBestDistinctNodesThatItCanAfford) {
  Random random(1);
  BeamLevel level(5000, 10);
  const auto survivors_at = [](int rank) { return 1 + rank * 37 % 50; };
  std::vector<int> all;
  for (int i = 0; i < 3000; ++i) {
    const int rank = random.below(90);
    const BeamNode node{i, 0, survivors_at(rank), rank, mix(i)};
    all.push_back(rank);
    for (int copy = 0; copy < 2 && rank >= level.threshold(); ++copy) level.offer(node);
  }
  std::ranges::sort(all, std::greater{});
  std::size_t affordable = 0;
  for (int cost = 0; (cost += survivors_at(all[affordable]) + 10) <= 5000;) ++affordable;
  all.resize(affordable);

  std::vector<int> kept;
  for (const BeamNode& node : level.finish()) kept.push_back(node.rank);
  std::ranges::sort(kept, std::greater{});
  EXPECT_EQ(kept, all);
  EXPECT_TRUE(level.overflowed());
}

}  // namespace
}  // namespace qcsweep::smc
