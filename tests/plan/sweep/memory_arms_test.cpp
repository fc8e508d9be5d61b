#include <gtest/gtest.h>

#include "plan/sweep/drive.hpp"
#include "plan/sweep/roster.hpp"

namespace qcsweep::sweep {
namespace {

constexpr int kLifting = 1000;
constexpr int kMemoryOrder = 400;

ExponentMatrix of_memory_order(int memory_order) { return {{0, memory_order}}; }

// The arms read only the N and the m_h of the codes.
class MemoryArms : public testing::Test {
 protected:
  MemoryArms() {
    record_.block.emplace().lifting = kLifting;
    record_.convolutional.emplace().matrix = of_memory_order(kMemoryOrder);
  }

  Arm& harvest_of_order(int order) { return **(roster_.arms[kMemoryGoal].end() - order); }

  // Answers the arm's next task with a find at its first N, and returns that N.
  static int find(Arm& arm, int memory_order, bool exhausted = false) {
    const Task task = arm.next().value_or(Task{});
    TaskResult result;
    result.reached = task.begin + 1;
    result.block.lifting = static_cast<int>(task.begin);
    result.convolutional = of_memory_order(memory_order);
    if (!exhausted) result.unexhausted = {result.block.lifting};
    arm.take(task, result);
    return result.block.lifting;
  }

  Request request_ = request_for({{10, 4, 11}}, Strategy::kAuto, Objective::kBoth);
  store::CellRecord record_;
  CellContext context_{request_, request_.cells[0], record_};
  Roster roster_{context_};
};

TEST_F(MemoryArms, TheHarvestWithTheNearestMissGetsMostTime) {
  Harvest::enlist(roster_);
  EXPECT_GT(harvest_of_order(1).next().value_or(Task{}).memory_to_beat, 450);
  find(harvest_of_order(1), 450);
  EXPECT_EQ(harvest_of_order(1).next().value_or(Task{}).memory_to_beat, 450);
  EXPECT_GT(harvest_of_order(1).promise(), 2 * harvest_of_order(2).promise());

  find(harvest_of_order(11), 405, true);
  EXPECT_EQ(harvest_of_order(1).promise(), 1) << "an exhausted N holds no second code";
  find(harvest_of_order(2), 410);
  EXPECT_GT(harvest_of_order(2).promise(), 2 * harvest_of_order(1).promise());
}

TEST_F(MemoryArms, AFreeHarvestKeepsNearItsFirstCode) {
  Harvest::enlist(roster_);
  const int onset = find(harvest_of_order(1), 450);
  ASSERT_GT(onset, 1.2 * kLifting);
  for (int tasks = 0; tasks < 100; ++tasks) {
    const Task task = harvest_of_order(1).next().value_or(Task{});
    EXPECT_GT(task.begin, 0.85 * onset);
    EXPECT_LT(task.end, 1.2 * onset);
  }
}

TEST_F(MemoryArms, AWindowFollowsTheMemoryOrder) {
  Window::enlist(roster_);
  for (const int memory_order : {kMemoryOrder, kMemoryOrder / 2}) {
    record_.convolutional.emplace().matrix = of_memory_order(memory_order);
    const Task task = roster_.arms[kMemoryGoal].at(0)->next().value_or(Task{});
    EXPECT_NEAR(static_cast<double>(task.begin) / memory_order, 3.1, 0.3);
  }
}

}  // namespace
}  // namespace qcsweep::sweep
