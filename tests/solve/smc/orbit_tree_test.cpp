#include "solve/smc/orbit_tree.hpp"

#include <gtest/gtest.h>

#include <set>

#include "solve/smc/oracle.hpp"

namespace qcsweep::smc {
namespace {

using Forms = std::set<oracle::Set>;

struct Problem {
  Cell cell;
  Ring ring;
  oracle::Set p1;
  UnitGroup group;
  bool with_zero = false;

  [[nodiscard]] oracle::Set with_orbit(oracle::Set gamma, int leader) const {
    for (const int unit : group) gamma.push_back(ring.mul(unit, leader));
    return gamma;
  }
};

void list_naively(const Problem& problem, const oracle::Set& gamma, const oracle::Set& leaders,
                  Forms& forms) {
  const Ring& ring = problem.ring;
  if (std::ssize(gamma) == problem.cell.n) {
    forms.insert(smc_form(ring, gamma).value_or(oracle::Set{}));
    return;
  }
  oracle::Set fitting;
  for (const int leader : leaders) {
    const oracle::Set longer = problem.with_orbit(gamma, leader);
    if (!oracle::fits(problem.p1, longer, ring.modulus(), problem.cell.girth)) continue;
    list_naively(problem, longer, fitting, forms);
    fitting.push_back(leader);
  }
}

Forms naive_forms(const Problem& problem) {
  oracle::Set leaders;
  for (int x = 2; x < problem.ring.modulus(); ++x) {
    if (std::ranges::min(problem.with_orbit({}, x)) == x) leaders.push_back(x);
  }
  Forms forms;
  list_naively(problem, problem.with_orbit(oracle::Set(problem.with_zero ? 1 : 0), 1), leaders,
               forms);
  return forms;
}

std::optional<Forms> tree_forms(const Problem& problem, std::int64_t work) {
  const Ring& ring = problem.ring;
  Effort effort;
  Sieve sieve(ring, problem.cell.n, effort);
  sieve.bind(numeric_plan(problem.cell, ring, problem.p1, effort), problem.p1);
  GrowingMatrix matrix(ring, problem.cell.girth, effort);
  matrix.reset(problem.p1);
  OrbitStack stack(sieve, problem.group, ResidueSet::everything(ring.modulus()));
  Forms forms;
  if (!stack.anchor(problem.with_zero)) return forms;
  const int orbits = problem.cell.n / static_cast<int>(problem.group.size()) - 1;
  const auto outcome = OrbitTree(stack, matrix, orbits, {}).run(work, [&](const auto& gamma) {
    forms.insert(smc_form(ring, gamma).value_or(oracle::Set{}));
    return true;
  });
  return outcome && outcome->exhausted ? std::optional(forms) : std::nullopt;
}

TEST(OrbitTree, MeetsEveryCodeOfNaiveEnumerationOrSaysThatItGaveUp) {
  Random random(1);
  const std::vector<std::tuple<Cell, int, int, int>> ranges{
      {{8, 3, 8}, 2, 30, 56},    {{8, 3, 11}, 2, 50, 66},   {{8, 3, 12}, 3, 55, 100},
      {{8, 4, 9}, 3, 100, 170},  {{8, 3, 15}, 3, 105, 135}, {{10, 3, 6}, 2, 220, 330},
      {{10, 3, 9}, 3, 560, 640}, {{10, 3, 7}, 3, 200, 400}, {{8, 3, 8}, 4, 40, 90}};
  int given_up = 0;
  for (const auto& [cell, order, least, greatest] : ranges) {
    std::size_t codes = 0;
    for (int round = 0; round < 30; ++round) {
      const Ring ring(least + random.below(greatest - least));
      const auto p1 = oracle::random_base_column(cell.m, ring.modulus(), random);
      for (const UnitGroup& group : unit_groups(ring, order, [](const auto&) { return true; })) {
        const Problem problem{cell, ring, p1, group, cell.n % order == 1};
        const Forms expected = naive_forms(problem);
        ASSERT_EQ(tree_forms(problem, Effort::kUnlimited / 2), expected)
            << to_string(cell) << ", N " << ring.modulus();
        const std::optional<Forms> hurried = tree_forms(problem, random.below(30'000));
        ASSERT_EQ(hurried.value_or(expected), expected);
        codes += expected.size();
        given_up += static_cast<int>(!hurried);
      }
    }
    EXPECT_GT(codes, 0U) << to_string(cell);
  }
  EXPECT_GT(given_up, 0);
}

// Returns how many pairs of orbits without units the tables rule out.
int check_tables_of_divisors(const Problem& problem, Random& random) {
  const Ring& ring = problem.ring;
  Effort effort;
  Sieve sieve(ring, problem.cell.n, effort);
  sieve.bind(numeric_plan(problem.cell, ring, problem.p1, effort), problem.p1);
  OrbitStack stack(sieve, problem.group, sieve.everything());
  if (!stack.anchor(problem.with_zero)) return 0;
  stack.candidates();
  const std::vector<int> anchor = sieve.columns();
  for (int divisor = 2; divisor < ring.modulus(); ++divisor) {
    EXPECT_TRUE(ring.modulus() % divisor != 0 || stack.learn_divisor(divisor));
  }
  EXPECT_EQ(sieve.columns(), anchor);
  int ruled_out = 0;
  for (int draw = 0; draw < 200; ++draw) {
    const int x = 1 + random.below(ring.modulus() - 1);
    const int y = 1 + random.below(ring.modulus() - 1);
    if (ring.inverse(x) != 0 || ring.inverse(y) != 0 || stack.pairs_with(x, y)) continue;
    const oracle::Set gamma =
        problem.with_orbit(problem.with_orbit(oracle::Set(problem.with_zero ? 1 : 0), x), y);
    EXPECT_FALSE(oracle::fits(problem.p1, gamma, ring.modulus(), problem.cell.girth))
        << to_string(problem.cell) << ", N " << ring.modulus() << ", " << x << " and " << y;
    ++ruled_out;
  }
  return ruled_out;
}

TEST(OrbitStack, RulesOutOnlyThosePairsOfOrbitsWithoutUnitsThatHaveAShortCycle) {
  Random random(2);
  const std::vector<std::tuple<Cell, int, int>> ranges{
      {{8, 3, 9}, 3, 60}, {{8, 4, 7}, 2, 80}, {{10, 3, 9}, 3, 500}, {{12, 3, 7}, 2, 700}};
  for (const auto& [cell, order, least] : ranges) {
    int ruled_out = 0;
    for (int round = 0; round < 15; ++round) {
      const Ring ring(least + random.below(least));
      const auto p1 = oracle::random_base_column(cell.m, ring.modulus(), random);
      for (const UnitGroup& group : unit_groups(ring, order, [](const auto&) { return true; }))
        ruled_out += check_tables_of_divisors({cell, ring, p1, group, cell.n % order == 1}, random);
    }
    EXPECT_GT(ruled_out, 0) << to_string(cell);
  }
}

}  // namespace
}  // namespace qcsweep::smc
