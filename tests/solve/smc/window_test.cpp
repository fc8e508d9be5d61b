#include "solve/smc/window.hpp"

#include <gtest/gtest.h>

#include <set>

#include "qcsweep/solve/memory/min_max.hpp"
#include "solve/smc/beam.hpp"
#include "solve/smc/oracle.hpp"

namespace qcsweep::smc {
namespace {

using Gammas = std::set<oracle::Set>;

Gammas beam_in(Window& window, bool ranks, const Cell& cell, const Ring& ring, const BaseColumn& p1,
               std::int64_t width) {
  Effort effort;
  Sieve sieve(ring, cell.n, effort);
  sieve.bind(numeric_plan(cell, ring, p1, effort), p1);
  OrbitStack stack(sieve, {1}, window.columns());
  Gammas found;
  Beam(stack, cell.n, {}, {ring.modulus(), width}, ranks ? &window : nullptr)
      .run([&](oracle::Set gamma) {
        std::ranges::sort(gamma);
        found.insert(gamma);
        return true;
      });
  return found;
}

void list_naively(const Cell& cell, int lifting, const BaseColumn& p1, const ResidueSet& allowed,
                  const oracle::Set& gamma, Gammas& found) {
  if (gamma.size() > 1 && !oracle::fits(p1, gamma, lifting, cell.girth)) return;
  if (std::ssize(gamma) == cell.n) {
    found.insert(gamma);
    return;
  }
  allowed.for_each([&](int x) {
    if (gamma.empty() || x > gamma.back())
      list_naively(cell, lifting, p1, allowed, oracle::with(gamma, x), found);
  });
}

// Few columns are left at each depth, so this also tests the pruning by cliques.
TEST(Window, AWideEnoughBeamFindsEveryCodeInIt) {
  const Cell cell{10, 3, 5};
  Random random(1);
  std::size_t codes = 0;
  for (const int lifting : {61, 63, 65, 67, 70, 73, 75, 79, 91}) {
    const Ring ring(lifting);
    std::vector<BaseColumn> bases = symmetric_base_columns(ring, cell.m);
    bases.push_back(oracle::random_base_column(cell.m, lifting, random));
    for (const BaseColumn& p1 : bases) {
      Window window(ring, p1, 21, 1, random);
      Gammas expected;
      list_naively(cell, lifting, p1, window.columns(), {}, expected);
      ASSERT_EQ(beam_in(window, true, cell, ring, p1, std::int64_t{1} << 40), expected) << lifting;
      codes += expected.size();
    }
  }
  EXPECT_GT(codes, 20U);
}

TEST(Window, RankingBySpreadFindsMoreCodes) {
  const Cell cell{10, 3, 14};
  Random random(1);
  std::size_t with = 0;
  std::size_t without = 0;
  for (int lifting = 940; lifting < 1010; ++lifting) {
    const Ring ring(lifting);
    for (const BaseColumn& p1 : symmetric_base_columns(ring, cell.m)) {
      Window window(ring, p1, 315, 1, random);
      with += beam_in(window, true, cell, ring, p1, 1 << 20).size();
      without += beam_in(window, false, cell, ring, p1, 1 << 20).size();
    }
  }
  EXPECT_GT(with, 3 * without + 3);
}

TEST(Window, EveryCodeFitsTheMemoryOrder) {
  const Cell cell{10, 3, 6};
  int found = 0;
  for (int lifting = 91; lifting < 160; ++lifting) {
    Effort effort;
    search_window(cell, {}, 34, {lifting, 1 << 16}, effort, [&](const SmcCode& code) {
      EXPECT_TRUE(oracle::is_code_of(cell, code));
      EXPECT_TRUE(
          memory::min_max_below(smc_matrix(code.p1, code.gamma, lifting), lifting, 35, effort)
              .matrix);
      ++found;
      return false;
    });
  }
  EXPECT_GT(found, 0);
}

}  // namespace
}  // namespace qcsweep::smc
