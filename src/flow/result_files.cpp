#include "qcsweep/flow/result_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "flow/lock_note.hpp"
#include "qcsweep/core/code/input_error.hpp"
#include "qcsweep/core/store/merge.hpp"
#include "qcsweep/core/store/result_file.hpp"
#include "qcsweep/flow/phrases.hpp"

namespace qcsweep::flow {

store::Records run(const TableRequest& request, const Context& /*context*/) {
  store::Records records = store::load_merged(request.files);
  std::erase_if(records, [&](const auto& entry) {
    return !request.distances.empty() &&
           std::ranges::count(request.distances, entry.first.distance) == 0;
  });
  if (request.smc_alone) {
    for (auto& [cell, record] : records) record = store::smc_only(std::move(record));
  }
  return records;
}

store::Records run(const MergeRequest& request, const Context& context) {
  const store::ResultFile output(request.output);
  note_if_unlocked(output.lock(), request.output, context.observer);
  store::Records records = output.load();
  store::merge(records, store::load_merged(request.files));
  output.save(records);
  context.observer.event(request.output.string() + " holds " + counted(records.size(), "cell"));
  return records;
}

Verdict run(const VerifyRequest& request, const Context& /*context*/) {
  const store::Audit audit = store::audit_records(request.file);
  Verdict verdict{.faults = audit.faults};
  const auto count = [&](const auto& code, int& codes) {
    if (code) ++codes;
    if (code && !code->distance.word.empty()) ++verdict.codewords;
  };
  for (const auto& [cell, record] : audit.records) {
    count(record.block, verdict.block_codes);
    count(record.general, verdict.block_codes);
    count(record.convolutional, verdict.convolutional_codes);
  }
  return verdict;
}

bool CodeChoice::allows(const Cell& cell) const {
  const auto holds = [](const std::vector<int>& list, int value) {
    return list.empty() || std::ranges::count(list, value) > 0;
  };
  return holds(m, cell.m) && holds(n, cell.n) && holds(girth, cell.girth) &&
         distance == cell.distance;
}

Protograph load_stored_code(const CodeChoice& choice, Observer& observer) {
  store::Records records = store::load_records(choice.path);
  std::erase_if(records, [&](const auto& entry) { return !choice.allows(entry.first); });
  if (records.size() != 1) {
    const std::string cause =
        records.empty() ? "no such cell"
                        : fmt::format("{} cells; choose with `m`, `n` and `girth`", records.size());
    throw InputError(fmt::format("{} holds {} ('qcsweep table' lists them)", choice.path, cause));
  }
  const auto& [cell, record] = *records.begin();
  const auto missing = [&, where = to_string(cell)](const char* kind) {
    return InputError(fmt::format("{} holds no {} code for {}", choice.path, kind, where));
  };
  if (choice.convolutional) {
    if (!record.convolutional) throw missing("convolutional");
    if (choice.smc_alone) {
      observer.note("`form smc` has no effect here: a cell has one convolutional code");
    }
    return to_protograph(record.convolutional->matrix, kConvolutional);
  }
  const store::BlockCode* best = store::best_block(record);
  if (best == nullptr) throw missing("block");
  if (!choice.smc_alone) return to_protograph(best->matrix, best->lifting);
  if (!record.block) throw missing("SMC");
  return to_protograph(record.block->matrix, record.block->lifting);
}

}  // namespace qcsweep::flow
