// Preloaded into a timed Node process. Hands back its peak memory in KiB and its CPU time in µs on descriptor 3.
const fs = require('node:fs');

process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  // on Linux, maxRSS is never below that of the process that started this one
  const own = process.platform === 'linux' && /VmHWM:\s*(\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
  fs.writeSync(3, `${own || maxRSS} ${userCPUTime + systemCPUTime}`);
});
