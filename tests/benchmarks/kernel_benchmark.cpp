// The sieve's operations and whole searches, on each instruction set that this processor has.
//
// A node is one column looked at: all that it rules out is struck from the candidates.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <hwy/targets.h>

#include <array>
#include <numeric>
#include <vector>

#include "qcsweep/solve/memory/min_max.hpp"
#include "qcsweep/solve/smc/ordered_search.hpp"
#include "solve/smc/sieve.hpp"

namespace qcsweep::smc {
namespace {

struct Case {
  Cell cell;
  int lifting = 0;
  BaseColumn p1;
};

void report_nodes(benchmark::State& state, std::int64_t nodes) {
  state.counters["nodes"] =
      benchmark::Counter(static_cast<double>(nodes), benchmark::Counter::kIsRate);
}

/// A sieve about half way down the tree.
struct Prepared {
  explicit Prepared(const Case& sample)
      : ring(sample.lifting),
        sieve(ring, sample.cell.n, effort),
        alive(ResidueSet::everything(sample.lifting)) {
    const SievePlan plan = numeric_plan(sample.cell, ring, sample.p1, effort);
    sieve.bind(plan, sample.p1);
    while (std::ssize(sieve.columns()) < sample.cell.n / 2) {
      const int y = alive.first();
      sieve.strike(y, alive, alive);
      sieve.place(y);
    }
    alive.for_each([&](int y) { candidates.push_back(y); });
    candidates.resize(std::min<std::size_t>(candidates.size(), 64));
  }

  Ring ring;
  Effort effort;
  Sieve sieve;
  ResidueSet alive;
  std::vector<int> candidates;
};

void strike(benchmark::State& state, const Case& sample) {
  Prepared at(sample);
  std::array<int, 64> counts{};
  while (state.KeepRunningBatch(std::ssize(at.candidates))) {
    at.sieve.count_roughly(at.candidates, 1, at.alive, counts.data());
    benchmark::DoNotOptimize(counts);
  }
  report_nodes(state, state.iterations());
  state.counters["rotations"] = at.sieve.rotation_count();
}

void compare(benchmark::State& state, const Case& sample) {
  Prepared at(sample);
  std::vector<int> list(32);
  std::iota(list.begin(), list.end(), 0);  // the time does not depend on the members
  std::array<std::uint64_t, 64> rows{};
  while (state.KeepRunning()) {
    at.sieve.compare_roughly(list, rows.data());
    benchmark::DoNotOptimize(rows);
  }
  state.counters["rotations"] = at.sieve.rotation_count();
}

/// Each addition waits for the one before, and takes one cycle.
void clock_rate(benchmark::State& state) {
  constexpr int kAdditions = 64;
  std::uint64_t sum = 1;
  while (state.KeepRunningBatch(kAdditions)) {
#pragma GCC unroll 64
    for (int i = 0; i < kAdditions; ++i) {
      sum += sum;
      asm volatile("" : "+r"(sum));
    }
  }
}

void place(benchmark::State& state, const Case& sample) {
  Prepared at(sample);
  while (state.KeepRunningBatch(std::ssize(at.candidates))) {
    for (const int y : at.candidates) {
      at.sieve.push();
      at.sieve.place(y);
      at.sieve.pop();
    }
  }
}

void tree(benchmark::State& state, const Case& sample) {
  const BaseScope scope{BaseScope::Kind::kGiven, sample.p1};
  const Slice whole{sample.lifting, 0, exhaustive_space(sample.cell, scope, sample.lifting).size};
  std::int64_t nodes = 0;
  while (state.KeepRunning()) {
    Effort effort(200'000'000);
    search_exhaustively(sample.cell, scope, whole, effort);
    nodes += effort.nodes();
  }
  report_nodes(state, nodes);
}

void exact_min_max(benchmark::State& state) {
  const int lifting = static_cast<int>(state.range(1));
  const Ring ring(lifting);
  std::vector<int> gamma(10);
  for (int j = 0; j < std::ssize(gamma); ++j) gamma[j] = ring.power(3, j);
  BaseColumn p1{0, 1, 29, 113};
  p1.resize(state.range(0));
  const ExponentMatrix matrix = smc_matrix(p1, gamma, lifting);
  while (state.KeepRunning()) {
    Effort effort;
    benchmark::DoNotOptimize(memory::min_max_below(matrix, lifting, lifting, effort));
  }
}

// NOLINTBEGIN(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns what is registered
void register_all() {
  const std::vector<Case> samples{{{10, 3, 9}, 229, {0, 1, 95}},
                                  {{12, 3, 8}, 499, {0, 1, 140}},
                                  {{10, 4, 9}, 487, {0, 1, 232, 254}},
                                  {{12, 3, 12}, 2287, {0, 1, 805}}};
  for (const auto& [name, run] :
       {std::pair{"strike", &strike}, {"compare", &compare}, {"place", &place}, {"tree", &tree}}) {
    for (const Case& sample : samples) {
      for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        const auto [girth, m, n, distance] = sample.cell;
        const auto title = fmt::format("{}/{}x{}:{}/N={}/{}", name, m, n, girth, sample.lifting,
                                       hwy::TargetName(target));
        benchmark::RegisterBenchmark(title.c_str(), [=, run = run](benchmark::State& state) {
          hwy::SetSupportedTargetsForTest(target);
          run(state, sample);
          hwy::SetSupportedTargetsForTest(0);
        });
      }
    }
  }
  benchmark::RegisterBenchmark("cycle", clock_rate);
  benchmark::RegisterBenchmark("min-max", exact_min_max)
      ->ArgNames({"m", "N"})
      ->ArgsProduct({{3, 4}, {1009, 30011}})
      ->Unit(benchmark::kMillisecond);
}
// NOLINTEND(clang-analyzer-cplusplus.NewDeleteLeaks)

}  // namespace
}  // namespace qcsweep::smc

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  qcsweep::smc::register_all();
  benchmark::RunSpecifiedBenchmarks();
}
