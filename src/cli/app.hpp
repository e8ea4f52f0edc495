#pragma once

#include <string>
#include <vector>

#include "cli/failure.hpp"
#include "cli/help.hpp"

namespace cutroute::cli {

/// Parses the arguments after the program's name, and runs the command. Does not throw.
ExitStatus run(std::vector<std::string> arguments);

/// The description of every command and option.
CommandHelp program_help();

}  // namespace cutroute::cli
