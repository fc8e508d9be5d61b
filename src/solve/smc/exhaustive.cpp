// Proves that an N has no code in SMC form, or finds one: one P1 of each affine class, and for each
// the whole tree of gammas. A position is the number of a P1, followed by the first gammas as
// digits.
#include <algorithm>

#include "qcsweep/core/ring/affine.hpp"
#include "qcsweep/solve/smc/ordered_search.hpp"
#include "solve/smc/base_columns.hpp"
#include "solve/smc/gamma_tree.hpp"
#include "solve/smc/root_filter.hpp"

namespace qcsweep::smc {
namespace {

// Deeper trees repay a plan of their own for each P1.
constexpr int kColumnsForNumericPlan = 7;

struct Numbering {
  int digits = 0;
  std::int64_t per_base_column = 1;
};

// The last three columns make too small a job to hand out.
Numbering numbering_of(const Cell& cell, int lifting, std::int64_t base_columns) {
  Numbering numbering;
  while (numbering.digits < cell.n - 5 &&
         std::max<std::int64_t>(base_columns, 1) * numbering.per_base_column <
             BaseColumns::kEndless / lifting) {
    ++numbering.digits;
    numbering.per_base_column *= lifting;
  }
  return numbering;
}

// A P1 is not the least of its class if any of its triples is of a lesser class than (0, 1, its
// third entry). Returns how many of its first entries show that, or 0.
int entries_with_a_lesser_triple(const TripleClasses& triples, const BaseColumn& p1) {
  for (int k = 2; k < std::ssize(p1); ++k) {
    if (triples.of(p1[k]) < p1[2]) return k + 1;
    for (int j = 2; j < k; ++j) {
      for (int i = 0; i < j; ++i) {
        if (triples.of(p1[i], p1[j], p1[k]) < p1[2]) return k + 1;
      }
    }
  }
  return 0;
}

}  // namespace

SearchSpace exhaustive_space(const Cell& cell, const BaseScope& scope, int lifting) {
  const SearchSpace bases = greedy_space(cell, scope, lifting);
  const std::int64_t each = numbering_of(cell, lifting, bases.size).per_base_column;
  return {bases.size * each, each, bases.whole};
}

SliceOutcome search_exhaustively(const Cell& cell, const BaseScope& scope, const Slice& slice,
                                 Effort& effort, const Veto& veto) {
  const Ring ring(slice.lifting);
  BaseColumns bases(ring, cell.m, scope);
  const auto [digits, each] = numbering_of(cell, slice.lifting, bases.size());
  const bool all = scope.kind == BaseScope::Kind::kAll;
  const TripleClasses triples(ring);
  Sieve sieve(ring, cell.n, effort);
  GammaTree tree(sieve, cell.n, digits);
  std::optional<RootFilter> filter;
  if (all && RootFilter::pays(cell, slice.lifting)) filter.emplace(cell, ring, effort);

  for (std::int64_t index = slice.begin / each;; ++index) {
    const std::int64_t first = index * each;
    if (index >= bases.size()) return {std::nullopt, bases.size() * each};
    effort.spend(20LL * cell.m);
    if (first > slice.begin && effort.spent()) return {std::nullopt, first};
    const int entries = all ? entries_with_a_lesser_triple(triples, bases.at(index)) : 0;
    const std::int64_t next =
        entries > 0 ? bases.past_prefix(index, entries) : bases.skip_hopeless(index, cell.girth);
    if (next != index) {
      index = next - 1;
      continue;
    }
    const BaseColumn& p1 = bases.at(index);
    effort.spend(100LL * cell.m);
    if (first >= slice.end) return {std::nullopt, first};

    const ResidueSet* roots = filter ? &filter->hopeful_roots(p1) : nullptr;
    if (roots != nullptr && roots->first() < 0) continue;
    // The triples have left few that fail this, and the filter few to ask it of.
    if (all && !is_least_in_class(ring, p1)) continue;
    if (all && cell.n < kColumnsForNumericPlan) {
      sieve.bind(symbolic_plan(cell, slice.lifting, SumSets::kWhereTheyPay, slice.sum_set_bytes),
                 p1);
    } else {
      sieve.bind(numeric_plan(cell, ring, p1, effort, slice.sum_set_bytes), p1);
    }
    if (veto) {
      tree.set_veto([&](std::vector<int> gamma) {
        std::ranges::sort(gamma);
        return veto({slice.lifting, p1, std::move(gamma)});
      });
    }
    auto [gamma, reached] =
        tree.search(std::max<std::int64_t>(0, slice.begin - first), slice.end - first, roots);
    if (!gamma.empty()) {
      std::ranges::sort(gamma);
      return {SmcCode{slice.lifting, p1, std::move(gamma)}, first + reached};
    }
    if (reached < each) return {std::nullopt, first + reached};
  }
}

}  // namespace qcsweep::smc
