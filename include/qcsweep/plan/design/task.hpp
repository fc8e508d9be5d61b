// A design's tasks, and the worker that does them.
#pragma once

#include <list>
#include <optional>

#include "qcsweep/plan/design/scale.hpp"
#include "qcsweep/plan/floor/runner.hpp"
#include "qcsweep/solve/design/weak_sets.hpp"

namespace qcsweep::design {

/// What a base was chosen for. No one choice suits all requests, so candidates differ in it, and
/// pass it on.
struct Recipe {
  /// Of the threshold. With few, the best base is nearly regular and has a low floor; with many,
  /// it is irregular and has an early waterfall.
  double iterations = 10;
  double target = 1e-4;   ///< the bit error rate that they must reach
  double crowding = 0;    ///< dB of threshold that are given for a factor e in harm_growth
  double ace_weight = 1;  ///< in harm_growth: the greater, the more only the lightest columns count
  int edges = 0;
  int greatest_degree = 0;
};

struct Strain {
  lift::Base base;  ///< its pattern is the code
  Recipe recipe{};
  int memory = 0;  ///< the greatest m_h of a convolutional code
};

/// How a strain is made from its parent.
enum class Change {
  kAfresh,  ///< it has none
  kRedraw,  ///< a similar recipe, and new shifts
  kNudge,   ///< an edge or two moved, and the other shifts kept
  kMend,    ///< a set broken up on which the decoder failed
  kPolish,  ///< only more work on its weak sets
};

struct Breeding {
  Change change = Change::kAfresh;
  std::vector<WeakSet> failures{};  ///< to mend, with their shares of all
  double seconds = 0;               ///< for its weak sets
  Pricing pricing{};
  /// The dB that the parent may still lose in the waterfall. If this is given, a redrawn base
  /// starts from the parent's and spends them on its floor, or wins them back if they are below 0.
  std::optional<double> slack{};
};

/// Plain simulation in the waterfall.
struct Screening {
  double parameter = 0;
  std::uint64_t frame_errors = 0;
  std::uint64_t frames = 0;
  double seconds = 0;  ///< after which a few errors will do
};

/// The steps that it has are done in this order, all on the code that the first has made.
struct Task {
  int owner = 0;  ///< the candidate or the gauge
  std::uint64_t seed = 0;
  Strain strain{};
  std::optional<Breeding> breeding{};
  bool scaling = false;
  std::optional<Screening> screening{};
  std::optional<rare::Task> measuring{};
};

struct TaskResult {
  std::optional<Strain> strain{};  ///< nothing if none was bred that the brief admits
  double price = 0;                ///< of its weak sets
  Scale scale{};
  sim::Tally waterfall{};
  rare::TaskResult measured{};
  double seconds = 0;
  bool stopped = false;
};

class Runner {
 public:
  explicit Runner(Brief brief) : brief_(std::move(brief)) {}

  TaskResult run(const Task& task, const std::function<bool()>& stop);

 private:
  struct Bench {
    Bench(Protograph its_code, std::uint64_t its_seed, const sim::Experiment& experiment)
        : code(std::move(its_code)), seed(its_seed), runner(experiment) {}

    Protograph code;
    std::uint64_t seed;
    rare::Runner runner;
  };

  rare::Runner& runner_for(const Task& task);

  Brief brief_;
  std::list<Bench> benches_;  ///< the last few, as a gauge's tasks are short
};

}  // namespace qcsweep::design
