#pragma once

#include <QDir>
#include <QProcess>
#include <QTemporaryDir>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace hodos::test {

/// How a program ended. The status is -1 if it crashed or hung.
struct ProgramRun {
  int status;
  std::string out, errors;
};

/// A folder of its own for one test, in which programs run.
class ScratchFolder {
 public:
  std::filesystem::path operator/(const std::string& name) const {
    return std::filesystem::path(folder_.path().toStdString()) / name;
  }

  void write(const std::string& name, std::string_view text) const {
    std::ofstream(*this / name, std::ios::binary) << text;
  }
  std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(*this / name, std::ios::binary).rdbuf();
    return text.str();
  }
  /// Hidden files too, in order.
  QStringList names() const {
    return QDir(folder_.path())
        .entryList(QDir::AllEntries | QDir::Hidden | QDir::System | QDir::NoDotAndDotDot);
  }

  /// Runs a shell command, with `hodos-cli` on the path and no display.
  ProgramRun shell(const std::string& command, const std::string& input = {}) const {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("PATH", QFileInfo(HODOS_CLI).path() + ':' + environment.value("PATH"));
    environment.remove("DISPLAY");
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder_.path());
    process.start("sh", {"-ec", QString::fromStdString(command)});
    process.write(QByteArray::fromStdString(input));
    process.closeWriteChannel();
    const bool exited =
        process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
  }
  ProgramRun cli(const std::string& arguments, const std::string& input = {}) const {
    return shell("hodos-cli " + arguments, input);
  }

 private:
  QTemporaryDir folder_;
};

}  // namespace hodos::test
