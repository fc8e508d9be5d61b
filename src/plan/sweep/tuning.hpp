// The numbers by which a sweep shares its time. None affects whether a code or a proof is right.
//
// Work is counted in estimated processor cycles, and handed out in tasks. Each method of a cell is
// an arm (sweep/arm.hpp), which gets time in proportion to its claim, or promise. docs/method.md
// describes the methods.
#pragma once

#include <algorithm>
#include <cstdint>

namespace qcsweep::sweep::tuning {

// Tasks.

/// About 25 ms: short enough to follow each find, long enough to hide the messages.
inline constexpr std::int64_t kTaskWork = 60'000'000;
/// Enough to look at every Singer set below the first code of 64 columns.
inline constexpr std::int64_t kSingerWork = 1'000'000'000;
/// For each so many workers, tasks grow by kTaskWork, or results would swamp the master.
inline constexpr int kWorkersPerTaskWork = 64;
/// A slice is cut to this share of its budget, so that few have to hand back a rest.
inline constexpr double kSliceFill = 0.7;
/// One cheap slice makes the next at most so many times longer.
inline constexpr double kSliceGrowth = 4;
/// A task of a proof over all matrices builds its tables anew, so its budget is at least so many
/// times their work.
inline constexpr std::int64_t kBudgetPerOverhead = 20;

// A repeatable sweep. Its tables change with these numbers.

/// So many tasks are under way at once. More would let more workers help, but base each on older
/// news.
inline constexpr int kLeastRepeatableTeam = 16;
inline constexpr int kRepeatableTasksPerCell = 4;
/// Enough for the widest beams.
inline constexpr std::int64_t kRepeatableWorkerBytes = 1'000'000'000;
/// Setting a task up and sending it.
inline constexpr std::int64_t kWorkOfAnEmptyTask = 100'000;

// A cell's claim on the time under `auto`, where one that is still improving has 1.

/// Finds come at ever longer gaps. A cell's claim is halved once its time is so many times what it
/// was at its latest find, and then falls with the square.
inline constexpr double kPatienceWithACell = 4;
/// The first finds come at once and say little, so none counts as earlier than this, in seconds.
inline constexpr double kEarliestFind = 1;
/// A record can come after any wait.
inline constexpr double kLeastClaimOfACell = 0.25;

// The share of a cell's time that goes to m_h, for each --objective.

inline constexpr double kMemoryShareOfBoth = 0.35;     ///< N first: good m_h come from good N
inline constexpr double kMemoryShareOfMemory = 0.8;    ///< the rest finds the N to start from
inline constexpr double kMemoryShareOfLifting = 0.05;  ///< enough for the min-max

/// Under --form any: while a general code is the shortest, the general methods get so many times
/// the time of the SMC ones, which have then most likely met their ceiling.
inline constexpr double kLeadOfAGeneralCode = 4;
/// While the SMC methods are still coming down, general codes are far behind and get only this part
/// of their share. That ends when the cell's time is so many times that of the latest SMC find.
inline constexpr double kGeneralShareDuringDescent = 0.25;
inline constexpr double kEndOfADescent = 2;

// An arm's claim on the time, where an ordinary one has 1.

/// A find adds this much of the claim again; each later find of another arm halves the bonus.
inline constexpr double kRewardForAFind = 3;
/// No arm is ever given up, as nothing says for sure that it cannot succeed.
inline constexpr double kLeastPromise = 0.02;
/// A search that can end, and so prove something.
inline constexpr double kProofPromise = 2;
/// A proof has a claim of 1 if it needs about so many times the cell's time so far.
inline constexpr double kProofHorizon = 10;
/// The time to rule out one N in SMC form goes roughly as N to this power. The more entries are
/// free, the faster the tree widens with N.
inline constexpr double proof_steepness(int m, int n) { return std::min(m + n - 3, 16); }
/// It is short, and every new code needs it once.
inline constexpr double kMinMaxPromise = 4;
/// A random P1 seldom matches a symmetric one, but is all that some N have. Beyond girth 8,
/// those N are hardly ever the best.
inline constexpr double random_base_promise(int girth) { return girth <= 8 ? 0.3 : 0.05; }
/// Each further column by which the beams fall short makes a find this much less likely.
inline constexpr double kPromisePerMissingColumn = 0.5;
/// Without a symmetry each entry must be lucky by itself, so the claim of column moves falls with
/// the cube of the free entries. It is 1 at this many, and never below the floor.
inline constexpr double kRebuildEntries = 8;
inline constexpr double kLeastRebuildPromise = 0.03;

/// Column moves stay near the best code, so their claim halves with so many tries that fail on it.
inline constexpr double kRebuildTriesToHalve = 80;
/// At first, columns are drawn at random for an m_h this much above the one sought. Each step down
/// is some four times rarer, so such codes soon show whether draws can get there.
inline constexpr int kSlackOfIntegerDraws = 3;
/// Their claim once they have come that close.
inline constexpr double kCloseDrawsPromise = 8;

/// Beyond girth 8, short orbits and a P1 fitted to cosets hold the record of only a few cells.
inline constexpr double kRareShapePromise = 0.4;
/// It ends within a second.
inline constexpr double kSingerPromise = 4;
/// In a large cell, one beam takes as long as thousands of tries without the sieve.
inline constexpr double kLargeOrbitsPromise = 8;

// Which cells a method is for.

/// Beyond girth 8, a P1 with no symmetry of its own can be fitted to at most so many columns.
inline constexpr int kMostColumnsForAFittedBase = 8;
/// Each node of a search over the integers walks all short paths of the code, at most so many.
inline constexpr double kMostPathsForColumnMoves = 2e6;
/// Beyond girth 8, they come near the best m_h only with at most so many free entries.
inline constexpr int kMostEntriesForColumnMoves = 20;
/// All integer matrices are searched if the entries after the second column have at most so many
/// choices.
inline constexpr double kGreatestIntegerSpace = 1e8;
/// A cell is large if its codes are expected from this N on. Climbing there with beams takes
/// seconds.
inline constexpr double kLeastReachOfALargeCell = 25'000;
/// The first code of a large cell is sought at this multiple of that N, where it comes at once.
inline constexpr double kFirstCodeHeadroom = 2;
/// Each task's worth of work that finds none moves the search up by this share.
inline constexpr double kFirstCodeClimb = 0.1;
/// The other methods wait until that search has gone about a second without a better code.
inline constexpr std::int64_t kFirstDescentPatience = 4'000'000'000;
/// Where codes are expected from this N on, one below kMaxLifting may take minutes or not come.
inline constexpr double kDoubtfulReach = 400'000;
/// From here on, none has been seen.
inline constexpr double kHopelessReach = 1'600'000;

// A worker's memory.

/// What a worker takes with the widest beams, and what it takes with none.
inline constexpr std::int64_t kAmpleWorkerBytes = 250'000'000;
inline constexpr std::int64_t kIdleWorkerBytes = 25'000'000;
/// Up to girth 8 a node takes so little work that a beam of one width has about eight times as
/// many.
inline constexpr int kHalvingsForCheapNodes = 3;
/// Beams that are narrower still would save under a megabyte.
inline constexpr int kMostMemoryHalvings = 8;

// Scans over N.

/// The chance of a code goes roughly as N to the power kSteepness + kFreeSteepness / (the order of
/// the group): a symmetry leaves fewer conditions.
inline constexpr double kSteepness = 4;
inline constexpr double kFreeSteepness = 24;
/// For the scans that try groups of many orders, and find most with the large ones.
inline constexpr double kMixedSteepness = 6;
/// Without the sieve there is little to set up, and many short tries beat few long ones.
inline constexpr std::int64_t kFirstWidthOfLargeOrbits = 1 << 22;
/// Backtracking that takes longer than this does better to start again in another order.
inline constexpr std::int64_t kGreatestFitWidth = 1 << 28;
/// While finds come easily, a scan starts between these shares below the best N.
inline constexpr double kLeastLeap = 0.02;
inline constexpr double kGreatestLeap = 0.2;
/// With at most so many orbits, a scan also climbs from the least N. Up to the first code, this
/// width exhausts nearly every N.
inline constexpr int kMostOrbitsForAClimb = 4;
inline constexpr std::int64_t kClimbWidth = 1 << 25;
/// With this many tries for each N, one random choice no longer tells them apart.
inline constexpr std::int64_t kTriesForTwoRandomDepths = 64;

// Harvests. Codes get more with N, and each is less likely to be compact. The two about cancel,
// until codes are so many that a beam can give no more.

/// An arm that has had no code yet looks up to this multiple of the best N.
inline constexpr double kFarHarvest = 1.3;
/// Then it keeps within this factor of the least N at which it has had one. Over that range, a code
/// gets about e^4 times less likely to be compact.
inline constexpr double harvest_reach(int free_entries) { return 1 + 4.0 / free_entries; }
/// Its first near miss is sought below this multiple of the best m_h.
inline constexpr double kFirstMissOfAHarvest = 1.2;
/// The chance that a code beats an m_h goes roughly as m_h to the power of its free entries. The
/// best m_h of an arm is partly luck, and partly the time that it has had, so its claim follows
/// only this share of that power.
inline constexpr double kTrustInAHarvest = 0.5;
/// The min-max of a beam's codes may take so many times the work of its widest depth.
inline constexpr int kHarvestOverWidth = 8;

// Windows.

/// The middle of the range of N, in multiples of the m_h to beat. A smaller N turns more sums of
/// long cycles into 0, and a greater one leaves fewer columns in the window.
inline constexpr double window_lifting(int girth, int n) {
  return (girth == 10 ? 3.05 : 3.9) * (0.85 + 3.6 / (12 + n));
}
/// The range reaches this share to either side; at its ends, codes are three times rarer.
inline constexpr double kWindowSpread = 0.08;
/// The spread tells more with each column. With few, a window soon finds the same codes again, and
/// the best m_h is a harvest's, from an N too small for a window.
inline constexpr double window_promise(int m, int n) {
  const double size = n / 11.0;
  return (m == 3 ? 1 : 0.4) * std::min(3.0, size * size * size * size * size);
}
/// A code lies in few of the windows of its N, so several beams of this width beat a wider one.
inline constexpr std::int64_t kGreatestWindowWidth = 1 << 25;

// Outside the SMC form. A shape's cost is the natural logarithm of the work for a find.

/// The first survey of an N takes the shapes that should cost a few milliseconds, and each later
/// one those that look about seven times dearer, up to a cost that no cluster could pay.
inline constexpr double kFirstShapeCost = 15.5;
inline constexpr double kShapeCostStep = 2;
inline constexpr double kGreatestShapeCost = 35;
/// The costs already allow for a smaller N being harder, so surveys reach far below the best.
inline constexpr double kShapeSteepness = 12;
/// Nearly all finds come from the shapes of the first rounds, so later ones give way to pursuing
/// those.
inline constexpr double kPromisePerSurveyRound = 0.6;
/// Enough to exhaust a shape of three or four free variables.
inline constexpr std::int64_t kShapeTryWork = 1'500'000;
/// Costs are rough, so a shape that looks e^2 times dearer gets only e times less time.
inline constexpr double kTrustInShapeCosts = 0.5;
/// More would get next to no time, and only lengthen the ledger.
inline constexpr std::size_t kMostProspects = 48;
/// Costs are rough, and a shape that is dropped may be the one. At girth 8 shapes hold most
/// records.
inline constexpr double second_look_promise(int girth, bool shapes_lead) {
  return girth <= 8 || shapes_lead ? 0.5 : 0.05;
}
/// The rounds in which the tries of a second look or a harvest grow, before they repeat.
inline constexpr int kGrowingSurveyRounds = 4;
/// For m_h: the end of the range of N in multiples of the best, and how much longer than a try the
/// min-max of one N's codes may take.
inline constexpr double kFarShapeHarvest = 1.2;
inline constexpr int kMinMaxOverShapeTry = 16;
/// In tasks, about 3 s: a longer run of one shape or local search gains little over a new start.
inline constexpr std::int64_t kLongestRun = 128;
/// With more cycles than this, a move takes so long that free entries never catch up with orbits.
inline constexpr double kMostWalksForFreeShifts = 300'000;
/// Each further kind of short cycle that a local search is left with makes a find this much less
/// likely.
inline constexpr double kPromisePerShortCycle = 0.5;
/// Where it comes close it finds most of the best m_h, and it stands beside a dozen other arms.
inline constexpr double kIntegerShiftsPromise = 8;

// Cells that ask for a distance.

/// The search for a light word in each find. It ends at the first, so only a code that passes pays
/// in full.
inline constexpr std::int64_t kFirstScrutiny = 300'000'000;
/// It is at least this share of the time since the cell's first code, so late finds are best
/// tested.
inline constexpr double kScrutinyShare = 0.1;
/// It grows by this factor whenever a code that had passed is withdrawn.
inline constexpr int kScrutinyGrowth = 2;
/// The failures of a beam's codes may take so many times the work of its widest depth.
inline constexpr int kScreenOverWidth = 8;
/// Of comparing a code with the columns of one known light word.
inline constexpr std::int64_t kWorkOfARecall = 100;
/// The proofs' claim on the cell's time, where all its searches together have 1.
inline constexpr double kDistanceProofShare = 0.5;
/// Under --objective lifting, the proof for the convolutional code gives way to that for N.
inline constexpr double kUnaskedProofPromise = 0.1;

// Min-max.

/// Most finds are soon beaten, and the best one gets a task of its own.
inline constexpr std::int64_t kQuickMinMaxWork = 3'000'000;
/// For a code that was found for the sake of its m_h.
inline constexpr std::int64_t kThoroughMinMaxWork = 1'000'000'000;
/// For the best block code: seconds, which all but the largest cells never use up.
inline constexpr std::int64_t kFullMinMaxWork = 10'000'000'000;

}  // namespace qcsweep::sweep::tuning
