// --config files: `option = value` lines, with comments, quotes and [section] lines allowed.
#pragma once

#include <string>
#include <vector>

#include "cli/commands/command.hpp"

namespace qcsweep::cli {

inline Option config_option() {
  return {"config", "FILE", "more options, as 'option = value' lines; the command line wins"};
}

/// Throws an InputError with file, line and cause.
Arguments::Values read_config(const std::string& path, const std::vector<Option>& options);

}  // namespace qcsweep::cli
