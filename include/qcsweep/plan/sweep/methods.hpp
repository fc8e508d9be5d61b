// A method is a struct with what a worker must be told to use it, and two functions:
//
//   static void enlist(Roster&)   on the master: adds the arms that a request calls for, if any
//   void run(TaskRun&) const      on a worker: searches the positions of one task
//
// Its arm and both functions are in one source file of methods/, and `Method` below lists it.
#pragma once

#include <cstdint>
#include <variant>

#include "qcsweep/core/code/exponent_matrix.hpp"
#include "qcsweep/solve/distance/task.hpp"
#include "qcsweep/solve/shapes/search.hpp"
#include "qcsweep/solve/smc/beam_searches.hpp"

namespace qcsweep::sweep {

class Roster;
class TaskRun;

/// What the methods share that try one N after another. Their positions are N * tries + try.
struct Scan {
  std::int64_t width = 0;  ///< the work of one try, roughly; see Attempt
  std::int64_t tries = 1;  ///< for each N
};

/// Gets an empty cell some code, for the other methods to start from. Positions are N, of which it
/// tries only a few. A large cell gets its first code from LargeOrbits.
struct FirstCode {
  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// Three rows at girth 10 from Singer's difference sets. One look settles an N.
struct Singer {
  Scan scan;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// For large cells, and their first code: gamma is a few orbits of a large group, placed without
/// the sieve.
struct LargeOrbits {
  Scan scan;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// gamma is one or two cosets of a large group of units, and P1 is fitted to it.
struct Cosets {
  Scan scan;
  int count = 1;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// At girth 8: gamma is the powers of a unit, and P1 is fitted to it.
struct Powers {
  Scan scan;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// Beam searches for N, with gamma made of orbits of a group of units.
struct Orbits {
  Scan scan;
  int group_order = 1;
  bool random_base = false;  ///< see Attempt

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// Beam searches for N over the orbits that Orbits leaves out, with groups of all orders at once.
struct SpecialOrbits {
  Scan scan;
  OrbitKind kind = OrbitKind::kShort;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// Goes through one N in a fixed order. Positions are its P1 and, unless greedy, prefixes of gamma.
struct Ordered {
  int lifting = 0;
  bool greedy = false;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// Min-max in full on the best block code. There is one position.
struct FullMinMax {
  int lifting = 0;
  ExponentMatrix matrix;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// For m_h: min-max on every code of a beam.
struct Harvest {
  Scan scan;
  int group_order = 1;  ///< of the orbits that gamma is made of

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// For m_h: beams that admit only the columns that would beat it.
struct Window {
  Scan scan;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// For m_h: takes columns out of the best convolutional code and puts others in; with no
/// `matrix`, draws all columns anew. Positions are tries.
struct Rebuild {
  ExponentMatrix matrix;
  int slack = 0;  ///< draws that miss by up to so much are reported, as a `shortfall` of 0

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// Goes through all integer matrices that would beat the best m_h, where those are few enough.
/// Positions are second columns.
struct AllIntegers {
  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// Outside the SMC form: a brief try of each symmetric shape of an N.
struct ShapeSurvey {
  enum class Purpose {
    kFirstLook,   ///< each round takes the shapes that look costlier than those of the round before
    kSecondLook,  ///< each takes all up to those, for longer, so that none is dropped for good
    kMemory,      ///< the same for m_h, with min-max on every code
  };
  Scan scan;
  Purpose purpose = Purpose::kFirstLook;
  std::int64_t worker_memory = 0;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// More time for a shape that came close in its survey. Positions count that time, in tasks.
struct ShapePursuit {
  shapes::Prospect prospect;
  std::int64_t worker_memory = 0;

  /// Its arm comes with that of the survey, as they share a list.
  static void enlist(Roster& /*roster*/) {}
  void run(TaskRun& run) const;
};

/// Local search with every entry free: mod N, or for m_h over the integers. Positions are tries.
struct FreeShifts {
  int lifting = 0;       ///< 0 for the integers
  ExponentMatrix start;  ///< for the integers: the best code; if empty, random entries
  std::int64_t worker_memory = 0;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// Goes through all exponent matrices at one N. Positions are those of complete::search.
struct AllMatrices {
  int lifting = 0;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// In a cell that asks for a distance: a part of the proof that its best code has it.
struct DistanceProof {
  Protograph code;
  distance::Task task;

  static void enlist(Roster& roster);
  void run(TaskRun& run) const;
};

/// In the order in which a cell's arms take their first turns.
using Method = std::variant<FirstCode, Singer, LargeOrbits, Cosets, Powers, Orbits, SpecialOrbits,
                            Ordered, FullMinMax, Harvest, Window, Rebuild, AllIntegers, ShapeSurvey,
                            ShapePursuit, FreeShifts, AllMatrices, DistanceProof>;

/// Calls `visit` with a blank value of each method, in order.
template <class Visit>
void for_each_method(Visit visit) {
  [&]<class... Methods>(const std::variant<Methods...>*) {
    (visit(Methods{}), ...);
  }(static_cast<const Method*>(nullptr));
}

}  // namespace qcsweep::sweep
