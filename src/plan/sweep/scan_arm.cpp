#include "plan/sweep/scan_arm.hpp"

#include <fmt/format.h>

#include <cmath>

#include "plan/sweep/worker_memory.hpp"
#include "qcsweep/core/search/random.hpp"

namespace qcsweep::sweep {
namespace {

constexpr std::int64_t kLeastWidth = 1 << 17;
// Positions must fit 63 bits, and no machine will get this far.
constexpr std::int64_t kGreatestBudget = std::int64_t{1} << 56;

// A narrower beam would spend most of its time setting up, which grows with the number of cycles.
std::int64_t first_width(const Cell& cell) {
  const double cycles = (cell.m - 1) * std::pow((cell.m - 1) * cell.n, cell.girth / 2 - 2);
  std::int64_t width = kLeastWidth;
  while (width < 1 << 30 && static_cast<double>(width) < 2 * cycles) width *= 2;
  return width;
}

}  // namespace

ScanArm::ScanArm(const CellContext& context, ScanKind kind)
    : Arm(context), kind_(std::move(kind)), exhausted_name_(context.ledger_name(kind_.name)) {}

ScanArm::Round& ScanArm::round(std::size_t number) {
  while (rounds_.size() <= number) {
    const std::size_t own = rounds_.size();
    const std::int64_t first =
        kind_.first_width > 0 ? kind_.first_width : first_width(context().cell);
    const std::int64_t budget = first << (2 * own);
    const int halvings = kind_.fills_memory ? beam_halvings(context().request, context().cell) : 0;
    const std::int64_t full_width = std::min(budget, std::max(kind_.greatest_width, first));
    const auto name_at = [&](std::int64_t width) {
      const std::string name = fmt::format("{}/round={}", exhausted_name_, own);
      return width == full_width ? name : fmt::format("{}/width={}", name, width);
    };
    Round& round = rounds_.emplace_back();
    round.width = std::min(budget, std::max(kind_.greatest_width >> halvings, first));
    round.tries = budget / round.width;
    round.stride = Stride(kind_.first_stride);
    round.ledger_name = name_at(round.width);
    // A wider try stands for the narrower ones that share its work, but not the other way round.
    for (std::int64_t ratio = 1; ratio * round.width <= full_width; ratio *= 2) {
      const IntervalSet& wider = done(name_at(ratio * round.width));
      for (const auto& [begin, end] : wider.runs()) {
        round.claimed.insert(begin * ratio, end * ratio);
      }
    }
  }
  return rounds_[number];
}

// The greatest position still to do with N in [least, end), or -1.
std::int64_t ScanArm::last_open(Round& round, int least, int end) {
  const IntervalSet& exhausted = done(exhausted_name_);
  for (std::int64_t last = end * round.tries - 1;;) {
    last = round.claimed.last_gap(last);
    if (last < least * round.tries) return -1;
    if (!exhausted.contains(last / round.tries)) return last;
    const std::int64_t first = (exhausted.last_gap(last / round.tries) + 1) * round.tries;
    round.claimed.insert(first, last + 1);
    ledger()[round.ledger_name].insert(first, last + 1);
  }
}

Task ScanArm::cut(Round& round, std::int64_t last, int least) {
  std::int64_t first = std::max(least * round.tries, round.claimed.last_member(last) + 1);
  const std::int64_t below = done(exhausted_name_).last_member(last / round.tries);
  first = std::max(first, (std::max<std::int64_t>(below, 0) + 1) * round.tries);
  first = last + 1 - round.stride.positions(1, last + 1 - first);
  return claim(round, first, last + 1);
}

Task ScanArm::claim(Round& round, std::int64_t begin, std::int64_t end) {
  round.claimed.insert(begin, end);
  Task task = context().task(kind_.method({round.width, round.tries}), begin, end);
  task.seed = mix(task.seed, round.width * round.tries);
  task.sum_set_bytes = sum_set_bytes(context().request);
  return task;
}

std::optional<Task> ScanArm::climb() {
  std::size_t number = 0;
  while (round(number).width < tuning::kClimbWidth && round(number + 1).tries == 1) ++number;
  Round& wide = round(number);
  IntervalSet closed = wide.claimed;
  closed.insert(done(exhausted_name_));
  const std::int64_t begin = closed.first_gap(context().least_lifting());
  const std::int64_t end = std::min<std::int64_t>(lifting_to_beat(), closed.first_member(begin));
  if (begin >= end) return std::nullopt;
  Task task = claim(wide, begin, begin + wide.stride.positions(1, end - begin));
  climbing_.emplace(wide.width, begin);
  climb_lead_ += task.budget;
  return task;
}

std::optional<Task> ScanArm::next() {
  if (auto task = kind_.climbs && climb_lead_ <= 0 ? climb() : std::nullopt) return task;
  const double best = lifting_to_beat();
  auto task = leap_ > 0 ? next_below(best * (1 - leap_)) : std::nullopt;
  return task ? task : next_below(best);
}

std::optional<Task> ScanArm::next_below(double best) {
  const auto [from, to] = range(best);
  const int least = std::max(context().least_lifting(), static_cast<int>(from));
  const int end = std::min(context().request.greatest_lifting + 1, static_cast<int>(to));

  Round* chosen = nullptr;
  std::int64_t chosen_last = 0;
  double least_cost = INFINITY;
  for (std::size_t number = 0; std::pow(4, number) < least_cost; ++number) {
    Round& candidate = round(number);
    if (candidate.width * candidate.tries > kGreatestBudget) break;
    const std::int64_t last = last_open(candidate, least, end);
    if (last < 0) continue;
    const std::int64_t lifting = last / candidate.tries;
    const double cost =
        std::pow(4, number) * std::pow(best / static_cast<double>(lifting), kind_.steepness);
    if (cost < least_cost)
      std::tie(chosen, chosen_last, least_cost) = std::tuple(&candidate, last, cost);
  }
  return chosen != nullptr ? std::optional(cut(*chosen, chosen_last, least)) : std::nullopt;
}

void ScanArm::note_exhausted(const Task& task, const TaskResult& result) {
  const std::int64_t tries = task.scan()->tries;
  IntervalSet exhausted;
  exhausted.insert(task.begin / tries, (result.reached + tries - 1) / tries);
  for (const int lifting : result.unexhausted) exhausted.erase(lifting, lifting + 1);
  if (!exhausted.runs().empty()) ledger()[exhausted_name_].insert(exhausted);
}

void ScanArm::take(const Task& task, const TaskResult& result) {
  Round& own = *std::ranges::find_if(rounds_, [&](const Round& round) {
    return round.width == task.scan()->width && round.tries == task.scan()->tries;
  });
  const bool climbed = own.tries == 1 && climbing_.erase({own.width, task.begin}) > 0;
  climb_lead_ += climbed ? result.work - task.budget : -result.work;
  own.claimed.erase(result.reached, task.end);
  if (result.reached == task.begin) return;
  ledger()[own.ledger_name].insert(task.begin, result.reached);
  own.stride.learn(task, result, 1);
  note_exhausted(task, result);
  if (climbed) return;  // so far below the best N, falling short says nothing

  if (kind_.seeks_lifting() && result.has_block_code()) {
    leap_ = std::min(tuning::kGreatestLeap, 2 * leap_ + tuning::kLeastLeap);
  } else if (result.shortfall != AttemptOutcome::kNotTried) {
    leap_ = leap_ > tuning::kLeastLeap ? leap_ / 2 : 0;
  }

  if (result.shortfall == AttemptOutcome::kNotTried) return;
  const bool same_best = shortfall_lifting_ == lifting_to_beat();
  shortfall_ = same_best ? std::min(shortfall_, result.shortfall) : result.shortfall;
  shortfall_lifting_ = lifting_to_beat();
}

// Beams that die several columns short are far from a find.
double ScanArm::promise() const {
  const int columns_short = std::max(0, shortfall_ * kind_.columns_a_step - 1);
  return kind_.promise *
         std::max(tuning::kLeastPromise, std::pow(tuning::kPromisePerMissingColumn, columns_short));
}

bool ScanArm::obsolete(const Task& task) const {
  return kind_.seeks_lifting() && task.begin / task.scan()->tries >= lifting_to_beat();
}

// N increases, so the first block code is the best of the task.
void run_scan(TaskRun& run, Goal goal, bool random_base,
              const std::function<AttemptOutcome(const Attempt&)>& search) {
  const auto [width, tries] = *run.task.scan();
  TaskResult& result = run.result;
  const int random_depths = tries == 1 || random_base                  ? 0
                            : tries < tuning::kTriesForTwoRandomDepths ? 1
                                                                       : 2;
  while (result.reached < run.task.end) {
    const int lifting = static_cast<int>(result.reached / tries);
    const AttemptOutcome outcome =
        search({lifting, width, random_depths, random_base, run.seed_at(result.reached),
                OrbitKind::kWhole, run.task.sum_set_bytes});
    if (run.effort.stopped()) return;
    ++result.reached;
    result.shortfall = std::min(result.shortfall, outcome.shortfall);
    if (!outcome.exhausted) result.unexhausted.push_back(lifting);
    const bool found =
        goal == kMemoryGoal ? !result.convolutional.empty() : result.has_block_code();
    if (found || run.effort.spent()) return;
  }
}

}  // namespace qcsweep::sweep
