#!/bin/sh
#SBATCH --job-name=invport-study
#SBATCH --cpus-per-task=2
#SBATCH --mem-per-cpu=3G
#SBATCH --time=01:00:00
#SBATCH --requeue
#SBATCH --open-mode=append

# Runs one shard of a study in each task of a Slurm job array:
#
#   sbatch --array=1-8 studies/array.sbatch studies/example.json out/example 8
#
# After a failure, submit the same line again: finished shards are skipped.
# A fourth argument is added to each task's number, for more shards than one array may hold.
# If invport is not on PATH, set INVPORT to the program, or to invport.dll.
set -eu

refuse() {
  echo "$1" >&2
  exit 2
}

# N is an argument, not the array's size, so that --array=3,7 can repeat two shards of eight.
if [ $# -lt 3 ] || [ $# -gt 4 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  refuse "usage: sbatch --array=1-N array.sbatch STUDY.json OUT_DIR N [OFFSET]"
fi

offset=${4:-0}
case $offset in
  *[!0-9]* | 0?*) refuse "OFFSET is '$offset'. Give a whole number, such as 1000." ;;
esac

# Where Slurm does not confine a task to its cores, .NET would use all of the node's.
export DOTNET_PROCESSOR_COUNT="${SLURM_CPUS_PER_TASK:-1}"

set -- study "$1" --out "$2" --shard "$((SLURM_ARRAY_TASK_ID + offset))/$3"
case "${INVPORT:=invport}" in
  *.dll) set -- dotnet "$INVPORT" "$@" ;;
  *) set -- "$INVPORT" "$@" ;;
esac

if ! command -v "$1" >/dev/null; then
  refuse "This node cannot find $1. If jobs do not inherit your environment, submit with --export=PATH,DOTNET_ROOT,INVPORT."
fi

exec "$@"
