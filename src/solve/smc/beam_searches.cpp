#include "qcsweep/solve/smc/beam_searches.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "solve/smc/beam.hpp"
#include "solve/smc/orbit_tree.hpp"

namespace qcsweep::smc {
namespace {

// With two orbits so small, the sieve has less to do than making a plan for one N would take.
constexpr int kMostMembersWithASharedPlan = 4;
// With fewer, the codes of wide spread are soon all known, and the best may be none of them.
constexpr int kLeastColumnsForSpreadAlone = 10;

struct GammaShape {
  bool with_zero = false;
  int orbits = 0;  ///< besides that of 1
  OrbitStack::Rest rest{};
};

// A free column is about as hard to find as a whole orbit, so it can stand in for only a little of
// one. Zero costs far less, being its own orbit.
std::vector<GammaShape> shapes_of(int columns, int order) {
  const int whole = columns / order;
  const int left = columns % order;
  if (order == 1) return {{true, columns - 2}};
  if (left == 0) return {{false, whole - 1}};
  if (left == 1) return {{true, whole - 1}};
  std::vector<GammaShape> shapes{{false, whole}};
  if (whole > 0 && left <= 3 && 2 * left <= order) shapes.push_back({true, whole - 1, {left - 1}});
  return shapes;
}

// Short orbits fill at least two columns, and at most those of a whole one.
std::vector<GammaShape> shapes_with_short_orbits(int columns, int order) {
  std::vector<GammaShape> shapes;
  for (int whole = columns / order; whole >= 1; --whole) {
    for (const bool with_zero : {false, true}) {
      const int left = columns - whole * order - static_cast<int>(with_zero);
      if (left >= 2 && left <= order) shapes.push_back({with_zero, whole - 1, {left, true}});
    }
  }
  return shapes;
}

std::vector<UnitGroup> groups_of_kind(const Cell& cell, const Ring& ring, int order, OrbitKind kind,
                                      Effort& effort) {
  std::vector<UnitGroup> groups = hopeful_groups(cell, ring, order, effort);
  const auto fixes_some = [&](int unit) { return unit != 1 && ring.inverse(unit - 1) == 0; };
  std::erase_if(groups, [&](const UnitGroup& group) {
    if (kind == OrbitKind::kShort) return std::ranges::none_of(group, fixes_some);
    return holds_minus_one(ring, group) != (kind == OrbitKind::kSigned);
  });
  return groups;
}

std::vector<BaseColumn> base_columns_of(const Cell& cell, const BaseScope& scope,
                                        const Attempt& attempt, const Ring& ring) {
  if (!attempt.random_base) return promising_base_columns(cell, scope, ring);
  Random random(attempt.seed);
  for (int draws = 0; draws < 100; ++draws) {
    std::set<int> entries{0, 1};
    while (std::ssize(entries) < cell.m) entries.insert(random.below(ring.modulus()));
    const BaseColumn p1(entries.begin(), entries.end());
    if (!is_hopeless(cell, ring, p1)) return {p1};
  }
  return {};
}

// Hands on each SMC form of a beam once, and remembers whether more are wanted.
class CodeCollector {
 public:
  CodeCollector(const Ring& ring, const CodeSink& sink) : ring_(ring), sink_(sink) {}

  Beam::Sink sink_for(const BaseColumn& p1) {
    seen_.clear();
    return [this, &p1](const std::vector<int>& columns) {
      const auto gamma = smc_form(ring_, columns);
      if (gamma && seen_.insert(*gamma).second) wanted_ = sink_({ring_.modulus(), p1, *gamma});
      return wanted_;
    };
  }
  [[nodiscard]] bool wanted() const { return wanted_; }

 private:
  const Ring& ring_;
  const CodeSink& sink_;
  std::set<std::vector<int>> seen_;
  bool wanted_ = true;
};

void bind_for_orbits(Sieve& sieve, const Cell& cell, const BaseColumn& p1, int group_order,
                     const Attempt& attempt) {
  if (group_order <= kMostMembersWithASharedPlan && cell.n <= 2 * group_order + 1)
    return sieve.bind(symbolic_plan(cell, attempt.lifting, SumSets::kNone), p1);
  sieve.bind(numeric_plan(cell, sieve.ring(), p1, sieve.effort(), attempt.sum_set_bytes), p1);
}

AttemptOutcome add_orbits(OrbitStack& stack, GrowingMatrix& matrix, const GammaShape& shape,
                          const Attempt& attempt, const Beam::Sink& sink) {
  if (OrbitTree::suits(shape.orbits, static_cast<int>(stack.group().size()))) {
    // A beam spends its width at each depth.
    const auto whole =
        OrbitTree(stack, matrix, shape.orbits, shape.rest).run(shape.orbits * attempt.width, sink);
    if (whole) return *whole;
  }
  return Beam(stack, shape.orbits, shape.rest, attempt).run(sink);
}

}  // namespace

AttemptOutcome search_orbits(const Cell& cell, const BaseScope& scope, int group_order,
                             const Attempt& attempt, Effort& effort, const CodeSink& sink) {
  const Ring ring(attempt.lifting);
  AttemptOutcome outcome{!attempt.random_base};
  effort.spend(3000);
  // Most N have no group of a given order, which is quicker to see than their P1.
  if (std::ssize(roots_of_unity(ring, group_order)) % group_order != 0) return outcome;
  const std::vector<BaseColumn> bases = base_columns_of(cell, scope, attempt, ring);
  if (bases.empty()) return outcome;
  const auto groups = groups_of_kind(cell, ring, group_order, attempt.orbit_kind, effort);
  if (effort.stopped()) return {false};
  if (groups.empty()) return outcome;

  const auto shapes = attempt.orbit_kind == OrbitKind::kShort
                          ? shapes_with_short_orbits(cell.n, group_order)
                          : shapes_of(cell.n, group_order);
  Sieve sieve(ring, cell.n + group_order, effort);
  GrowingMatrix matrix(ring, cell.girth, effort);
  CodeCollector codes(ring, sink);
  for (const BaseColumn& p1 : bases) {
    matrix.reset(p1);
    bool bound = false;
    for (const UnitGroup& group : groups) {
      // A large group seldom suits P1, and this test takes far less than a plan for the sieve.
      matrix.truncate(0);
      for (const int unit : group) matrix.push(unit);
      if (group_order > 1 && !matrix.last_line_fits()) continue;
      if (!std::exchange(bound, true)) bind_for_orbits(sieve, cell, p1, group_order, attempt);
      for (const GammaShape& shape : shapes) {
        OrbitStack stack(sieve, group, sieve.everything());
        if (stack.anchor(shape.with_zero))
          outcome.add(add_orbits(stack, matrix, shape, attempt, codes.sink_for(p1)));
        if (!codes.wanted() || effort.stopped()) return {false, outcome.shortfall};
      }
    }
  }
  return outcome;
}

AttemptOutcome search_window(const Cell& cell, const BaseScope& scope, int memory_order,
                             const Attempt& attempt, Effort& effort, const CodeSink& sink) {
  const Ring ring(attempt.lifting);
  effort.spend(3000);
  const std::vector<BaseColumn> bases = promising_base_columns(cell, scope, ring);
  AttemptOutcome outcome{bases.empty()};
  if (bases.empty()) return outcome;

  Random random(attempt.seed);
  Sieve sieve(ring, cell.n, effort);
  CodeCollector codes(ring, sink);
  const std::int64_t draw_work = 10LL * cell.m * attempt.lifting;
  // Offsets that admit more columns are worth some of a depth's work to find.
  const int draws = static_cast<int>(
      std::clamp<std::int64_t>(attempt.width / (8 * draw_work), 1, 2 * cell.m - 2));
  for (const BaseColumn& p1 : bases) {
    Window window(ring, p1, memory_order, draws, random);
    effort.spend((draws + 2) * draw_work);
    sieve.bind(numeric_plan(cell, ring, p1, effort, attempt.sum_set_bytes), p1);
    const bool by_spread = cell.n >= kLeastColumnsForSpreadAlone || random.below(3) == 0;
    OrbitStack stack(sieve, {1}, window.columns());
    outcome.add(
        Beam(stack, cell.n, {}, attempt, by_spread ? &window : nullptr).run(codes.sink_for(p1)));
    if (!codes.wanted() || effort.stopped()) break;
  }
  return outcome;
}

}  // namespace qcsweep::smc
