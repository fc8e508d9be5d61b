#include "qcsweep/plan/sweep/scheduler.hpp"

#include <gtest/gtest.h>

#include <climits>
#include <set>

#include "plan/sweep/drive.hpp"
#include "qcsweep/core/search/random.hpp"
#include "qcsweep/exec/pack.hpp"
#include "qcsweep/plan/sweep/reach_notes.hpp"

namespace qcsweep::sweep {
namespace {

TEST(Scheduler, ProvesTheSameOnAnyNumberOfWorkers) {
  const Cell seven{10, 3, 7};
  const Cell five{12, 3, 5};
  for (const int workers : {1, 2, 17}) {
    store::Records records;
    drive(request_for({seven, five}, Strategy::kExhaustive), records, workers);
    EXPECT_EQ(lifting_of(records, seven), 133);
    EXPECT_EQ(lifting_of(records, five), 151);
    EXPECT_EQ(status_of(records, seven), LiftingStatus::kOptimal);
    EXPECT_EQ(status_of(records, five), LiftingStatus::kOptimal);
    EXPECT_GT(memory_of(records, five), 0);
  }
}

TEST(Scheduler, NeitherGreedyNorANarrowerScopeProvesAnything) {
  const Cell cell{12, 3, 5};
  store::Records records;
  drive(request_for({cell}, Strategy::kGreedy), records, 3);
  EXPECT_EQ(lifting_of(records, cell), 157);
  EXPECT_EQ(status_of(records, cell), LiftingStatus::kBestFound);

  Request request = request_for({cell}, Strategy::kExhaustive);
  request.scope.kind = smc::BaseScope::Kind::kSymmetric;
  drive(request, records, 3);
  EXPECT_EQ(lifting_of(records, cell), 151);
  EXPECT_EQ(status_of(records, cell), LiftingStatus::kBestFound);

  request.scope = {};
  request.least_lifting = 100;
  drive(request, records, 3);
  EXPECT_EQ(status_of(records, cell), LiftingStatus::kBestFound);

  request.least_lifting = 1;
  for (const Task& task : drive(request, records, 3)) {
    EXPECT_LT(std::get<Ordered>(task.method).lifting, 100);
  }
  EXPECT_EQ(status_of(records, cell), LiftingStatus::kOptimal);
}

TEST(Scheduler, AnExhaustedRangeIsNoneOnlyForThatRequest) {
  const Cell cell{12, 3, 5};
  for (const Strategy strategy : {Strategy::kAuto, Strategy::kExhaustive}) {
    store::Records records;
    Request request = request_for({cell}, strategy, Objective::kBoth);
    request.greatest_lifting = 120;
    drive(request, records, 2);
    EXPECT_EQ(status_of(records, cell), LiftingStatus::kNone);
    request.greatest_lifting = 200;
    drive(request, records, 2, 0);
    EXPECT_EQ(status_of(records, cell), LiftingStatus::kOpen);
  }
}

TEST(Scheduler, ContinuesAProofWithinOneLiftingWithoutRedoingIt) {
  const Cell cell{10, 3, 9};
  Request request = request_for({cell}, Strategy::kExhaustive);
  request.scope = {smc::BaseScope::Kind::kGiven, {0, 1, 40}};
  request.least_lifting = request.greatest_lifting = 223;
  store::Records records;
  int runs = 0;
  for (; !records[cell].request_exhausted; ++runs) {
    const IntervalSet before = records[cell].ledger["exhaustive/0,1,40/N=223"];
    for (const Task& task : drive(request, records, 1 + runs % 3, 2)) {
      ASSERT_GE(before.first_member(task.begin), task.end);
    }
  }
  EXPECT_GT(runs, 2);
  EXPECT_EQ(status_of(records, cell), LiftingStatus::kNone);
}

TEST(Scheduler, AContinuedAutoRunRepeatsNoTry) {
  const Request request = request_for({{10, 3, 11}}, Strategy::kAuto, Objective::kBoth);
  store::Records records;
  std::set<std::string> tries;
  for (int run = 0; run < 3; ++run) {
    for (const Task& task : drive(request, records, 1, 90)) {
      if (task.scan() == nullptr && !std::holds_alternative<Rebuild>(task.method)) continue;
      Task start;
      start.method = task.method;
      // Of a start matrix, only whether there is one tells the two arms apart.
      if (auto* rebuild = std::get_if<Rebuild>(&start.method))
        *rebuild = {ExponentMatrix(rebuild->matrix.empty() ? 0 : 1)};
      start.seed = task.seed;
      start.begin = task.begin;
      ASSERT_TRUE(tries.insert(exec::pack(start)).second);
    }
  }
  EXPECT_GT(tries.size(), 150U);
}

TEST(Scheduler, AutoEndsASmallCellWithBothMinima) {
  const Cell cell{10, 3, 4};
  store::Records records;
  drive(request_for({cell}, Strategy::kAuto, Objective::kBoth), records, 2);
  EXPECT_EQ(status_of(records, cell), LiftingStatus::kOptimal);
  EXPECT_EQ(lifting_of(records, cell), 37);
  EXPECT_EQ(memory_of(records, cell), 10);
}

TEST(Scheduler, CellsShareTheTimeAndFeedEachOther) {
  const std::vector<Cell> cells{{10, 3, 13}, {10, 3, 14}, {10, 4, 14}};
  store::Records records;
  drive(request_for(cells, Strategy::kAuto), records, 2, 900);
  EXPECT_GT(lifting_of(records, cells[0]), 0);
  for (std::size_t i = 1; i < cells.size(); ++i) {
    EXPECT_LE(lifting_of(records, cells[i - 1]), lifting_of(records, cells[i]));
    EXPECT_LE(memory_of(records, cells[i - 1]), memory_of(records, cells[i]));
    EXPECT_NEAR(records[cells[i]].core_seconds / records[cells[0]].core_seconds, 1, 0.35);
  }

  const Cell smaller{8, 4, 14};
  drive(request_for({smaller}, Strategy::kAuto), records, 1, 0);
  EXPECT_EQ(lifting_of(records, smaller), lifting_of(records, cells[2]));
}

TEST(Scheduler, AutoIsNotHeldUpByMethodsThatCannotEndInALargeCell) {
  for (const auto& [cell, method] :
       {std::pair{Cell{8, 6, 12}, Method{Rebuild{}}}, {Cell{10, 3, 25}, Ordered{}}}) {
    store::Records records;
    int checked = 0;
    const Request request = request_for({cell}, Strategy::kAuto, Objective::kBoth);
    for (const Task& task : drive(request, records, 1, 150)) {
      if (task.method.index() != method.index()) continue;
      const std::int64_t allowed =
          std::holds_alternative<Rebuild>(method) ? task.budget : task.patience;
      EXPECT_LT(run_task(task, [] { return false; }).work / 2, allowed) << to_string(cell);
      EXPECT_LT(allowed, 10'000'000'000) << to_string(cell);
      ++checked;
    }
    EXPECT_GT(checked, 0) << to_string(cell);
    EXPECT_LT(checked, 75) << to_string(cell);
  }
}

TEST(Scheduler, TheSearchForAFirstCodeComesInTasksAndIsContinued) {
  const Request request = request_for({{8, 8, 64}}, Strategy::kAuto);
  store::Records records;
  std::int64_t last_begin = 0;
  for (int run = 0; run < 3; ++run) {
    const Task task = drive(request, records, 1, 1).at(0);
    ASSERT_TRUE(std::holds_alternative<FirstCode>(task.method));
    EXPECT_GT(task.begin, last_begin);
    last_begin = task.begin;
  }
}

// Runs until the cell's N is at most `lifting`, and returns the method that got it there.
std::string finder_of(const Cell& cell, int lifting) {
  store::Records records;
  const Request request = request_for({cell}, Strategy::kAuto);
  Scheduler scheduler(request, records, 1);
  for (int tasks = 0; tasks < 2000; ++tasks) {
    TaskResult result = run_task(scheduler.next().value_or(Task{}), [] { return false; });
    result.seconds = 1e-5 + static_cast<double>(result.work) / 2.5e9;
    scheduler.take(result);
    const auto& code = records[cell].block;
    if (code && code->lifting <= lifting) return code->provenance.method;
  }
  return "none";
}

TEST(Scheduler, EachFamilyOfCodesHasItsFinder) {
  EXPECT_EQ(finder_of({10, 3, 31}, 4603), "singer");
  EXPECT_EQ(finder_of({8, 5, 18}, 233), "powers");
  EXPECT_EQ(finder_of({12, 4, 20}, kMaxLifting), "large-orbits");
  EXPECT_EQ(finder_of({10, 4, 64}, kMaxLifting), "large-orbits");
}

TEST(Scheduler, ALargeCellEndsOnceItsRangeIsSettled) {
  const Cell cell{12, 3, 30};
  Request request = request_for({cell}, Strategy::kAuto);
  request.least_lifting = request.greatest_lifting = 1'000'033;
  store::Records records;
  drive(request, records, 2);
  EXPECT_EQ(lifting_of(records, cell), 1'000'033);
  EXPECT_GT(memory_of(records, cell), 0);
}

TEST(Scheduler, NotesSayWhichCellsMayBeOutOfReachAndClaimNoProof) {
  const auto notes = [](std::vector<Cell> cells) {
    return reach_notes(request_for(std::move(cells), Strategy::kAuto));
  };
  EXPECT_TRUE(notes({{12, 4, 20}, {10, 3, 64}, {8, 8, 64}, {6, 8, 64}}).empty());
  const auto said = notes({{12, 4, 20}, {12, 4, 32}, {12, 4, 50}, {12, 4, 64}});
  ASSERT_EQ(said.size(), 2U);
  EXPECT_TRUE(said[0].starts_with("4 x 32, girth 12: ")) << said[0];
  EXPECT_TRUE(said[1].starts_with("4 x 50, girth 12, and 1 wider cell: ")) << said[1];
  for (const std::string& note : said) EXPECT_NE(note.find("estimate"), std::string::npos);
}

TEST(Scheduler, RefusesAWrongCode) {
  const Cell cell{10, 3, 4};
  store::Records records;
  Scheduler scheduler(request_for({cell}, Strategy::kExhaustive), records, 1);
  TaskResult result;
  result.id = scheduler.next().value_or(Task{}).id;
  result.block = {37, {0, 1, 11}, {0, 1, 2, 3}};
  EXPECT_THROW(scheduler.take(result), std::logic_error);
  EXPECT_FALSE(records[cell].block);
}

TEST(Scheduler, AFindMakesTasksAtGreaterLiftingsObsolete) {
  Request request = request_for({{10, 3, 4}}, Strategy::kExhaustive);
  request.scope.kind = smc::BaseScope::Kind::kSymmetric;
  store::Records records;
  Scheduler scheduler(request, records, 3);
  const Task at_37 = scheduler.next().value_or(Task{});
  const Task at_39 = scheduler.next().value_or(Task{});
  const Task at_43 = scheduler.next().value_or(Task{});
  EXPECT_FALSE(scheduler.obsolete(at_43.id));
  EXPECT_FALSE(scheduler.take(run_task(at_39, {})).empty());
  EXPECT_TRUE(scheduler.obsolete(at_43.id));
  EXPECT_FALSE(scheduler.obsolete(at_37.id));
}

}  // namespace
}  // namespace qcsweep::sweep
