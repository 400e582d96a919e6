#!/bin/bash
# Renders one share for each task of a job array. Everything after the script's name goes to `raster render`:
#   sbatch --array=1-8 render.sbatch scene.json --frames 1-240 -o 'frames/####.png'
# To run some tasks again, say how many shares there were, since Slurm no longer knows:
#   SHARDS=8 sbatch --array=3,5 render.sbatch scene.json --frames 1-240 -o 'frames/####.png'
#SBATCH --job-name=raster
#SBATCH --output=raster-%A-%a.log
#SBATCH --cpus-per-task=4
#SBATCH --requeue
set -eu
: "${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array=1-N}"
if [[ -z ${SHARDS:-} && $SLURM_ARRAY_TASK_COUNT != "$SLURM_ARRAY_TASK_MAX" ]]; then
  echo "The array must run from 1 to N, unless SHARDS says what N is." >&2
  exit 2
fi

exec "${RASTER:-raster}" render "$@" --resume --threads "${SLURM_CPUS_PER_TASK:-0}" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}"
