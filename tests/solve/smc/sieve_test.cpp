#include "solve/smc/sieve.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "qcsweep/core/ring/affine.hpp"
#include "solve/smc/excluded_triples.hpp"
#include "solve/smc/oracle.hpp"

namespace qcsweep::smc {
namespace {

// Places random columns, and at each step checks all that the sieve says against the verifier.
class SieveWalk {
 public:
  SieveWalk(const Cell& cell, int lifting, Random& random)
      : cell_(cell),
        ring_(lifting),
        random_(random),
        sieve_(ring_, cell.n, effort_),
        alive_(ResidueSet::everything(lifting)) {
    const auto symmetric = symmetric_base_columns(ring_, cell.m);
    p1_ = symmetric.empty() ? oracle::random_base_column(cell.m, lifting, random) : symmetric[0];
    const int plan = random.below(3);
    if (plan == 0) sieve_.bind(numeric_plan(cell, ring_, p1_, effort_), p1_);
    if (plan == 1) sieve_.bind(symbolic_plan(cell, lifting, SumSets::kWhereTheyPay), p1_);
    if (plan == 2) sieve_.bind(symbolic_plan(cell, lifting, SumSets::kNone), p1_);
  }

  void run() {
    while (alive_.size() > 0 && std::ssize(sieve_.columns()) + 2 <= cell_.n) {
      std::vector<int> list = sample(alive_, 12);
      const int y = list[0];
      std::ranges::sort(list);
      ResidueSet left = alive_;
      const int count = sieve_.strike(y, alive_, left);
      ASSERT_EQ(count, left.size());
      check_strike(y, left);
      check_rough_answers(y, list, left);
      if (ring_.modulus() <= kMaxComparedModulus) check_comparison();
      sieve_.push();
      sieve_.place(list[0]);
      sieve_.pop();
      sieve_.push();
      sieve_.place(y);
      alive_ = left;
    }
  }

 private:
  std::vector<int> sample(const ResidueSet& set, std::size_t count) {
    std::vector<int> members;
    set.for_each([&](int x) { members.push_back(x); });
    random_.sample(members, count);
    return members;
  }

  void check_strike(int y, const ResidueSet& left) {
    ResidueSet struck = alive_;
    struck.keep_if([&](int x) { return !left.contains(x); });
    const oracle::Set gamma = oracle::with(sieve_.columns(), y);
    for (const ResidueSet* set : {&left, &std::as_const(struck)}) {
      for (const int x : sample(*set, 10)) {
        ASSERT_EQ(left.contains(x),
                  oracle::fits(p1_, oracle::with(gamma, x), ring_.modulus(), cell_.girth));
      }
    }
  }

  void check_rough_answers(int y, const std::vector<int>& list, const ResidueSet& left) {
    ResidueSet listed(ring_.modulus());
    std::uint64_t exact = 0;
    std::uint64_t probed = 0;
    std::uint64_t rough = 0;
    for (std::size_t i = 0; i < list.size(); ++i) {
      listed.insert(list[i]);
      exact |= static_cast<std::uint64_t>(left.contains(list[i])) << i;
      probed |= static_cast<std::uint64_t>(sieve_.leaves_roughly(y, {&list[i], 1})) << i;
      rough |= static_cast<std::uint64_t>(sieve_.strike_roughly(y).contains(list[i])) << i;
    }
    ASSERT_EQ(sieve_.rough_is_exact() ? probed : probed & exact, exact);
    ASSERT_EQ(sieve_.rough_is_exact() ? rough : rough & probed, probed);
    int count = 0;
    sieve_.count_roughly({&y, 1}, 1, listed, &count);
    ASSERT_EQ(count, std::popcount(rough));
    ASSERT_EQ(sieve_.refine(y, list, rough), exact);
  }

  /// With one class of triples excluded, against the rough strikes and the definition of a class.
  void check_comparison() {
    std::vector<int> list = sample(alive_, 1 + random_.below(64));
    std::ranges::sort(list);
    const TripleClasses classes(ring_);
    const int c = 2 + random_.below(ring_.modulus() - 2);
    ExcludedTriples excluded(ring_);
    excluded.insert(c);
    sieve_.exclude_triples(excluded.rows(), excluded.row_bytes());
    std::vector<std::uint64_t> rows(list.size());
    sieve_.compare_roughly(list, rows.data());
    sieve_.exclude_triples(nullptr, 0);
    for (std::size_t i = 0; i < list.size(); ++i) {
      const ResidueSet& left = sieve_.strike_roughly(list[i]);
      std::uint64_t row = 0;
      for (std::size_t j = i + 1; j < list.size(); ++j) {
        const auto excludes = [&](int column) {
          return classes.of(column, list[i], list[j]) == classes.of(c);
        };
        if (left.contains(list[j]) && std::ranges::none_of(sieve_.columns(), excludes))
          row |= std::uint64_t{1} << j;
      }
      ASSERT_EQ(rows[i], row);
    }
  }

  Cell cell_;
  Ring ring_;
  Random& random_;
  Effort effort_;
  Sieve sieve_;
  BaseColumn p1_;
  ResidueSet alive_;
};

TEST(Sieve, AgreesWithTheVerifierOnEveryInstructionSet) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    Random random(target);
    for (const int lifting : {249,
                              250,
                              505,
                              506,
                              1017,
                              1018,
                              12,
                              31,
                              64,
                              91,
                              120,
                              147,
                              256,
                              257,
                              273,
                              360,
                              511,
                              512,
                              513,
                              1024,
                              1025,
                              1029,
                              1500,
                              2048,
                              2821,
                              4096,
                              9139,
                              30030,
                              kMaxLifting - 3}) {
      for (int girth = lifting > 30030 ? 12 : 6; girth <= 12; girth += 2) {
        const Cell cell{girth, 3 + random.below(girth == 12 ? 2 : 4), 6};
        SCOPED_TRACE(to_string(cell) + ", N " + std::to_string(lifting) + ", " +
                     hwy::TargetName(target));
        SieveWalk(cell, lifting, random).run();
      }
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace qcsweep::smc
