#!/bin/bash
# Starts a one-node Slurm, scores a hub on it, cancels a task and resumes: slurm-cluster.sh FOLDER COMMAND...
# This Slurm has no authentication, so the script must be the first process of new network and process namespaces.
# When it ends, the kernel stops everything that it started.
set -euo pipefail
[ $$ = 1 ] && [ "$(ip -o link | grep -c 'state UP')" = 0 ] || { echo "Run this inside unshare." >&2; exit 1; }
state=$1
shift

ip link set lo up
# Name lookup fails without a second address.
ip address add 127.0.0.2/8 dev lo
hostname localhost
mkdir "$state"/{controller,spool}
export SLURM_CONF=$state/slurm.conf
cat > "$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
AuthType=auth/none
CredType=cred/none
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0,bf_interval=1
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
END
slurmctld -D > "$state/slurmctld.log" 2>&1 &
slurmd -D > "$state/slurmd.log" 2>&1 &

wait_for() {
  for _ in $(seq 300); do
    if eval "$1"; then return; fi
    sleep 0.2
  done
  echo "Gave up waiting for: $1" >&2
  tail -n 20 "$state"/*.log >&2
  exit 1
}
drained='[ -z "$(squeue --noheader)" ]'

wait_for '[ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]'
# The jobs are held until one task has been cancelled.
"$@" -- --hold --comment="it's mine" | tee "$state/first.txt"
read -r array merge < <(grep -oP 'Job \K\d+' "$state/first.txt" | xargs)
squeue --noheader --jobs="$merge" --format=%k > "$state/comment.txt"
if "$@" 2> "$state/early.txt"; then exit 1; fi
scancel "${array}_2"
scontrol release "$array" "$merge" || true
wait_for "$drained"
find . -name 'leaderboard*' > "$state/between.txt"
"$@" | tee "$state/second.txt"
wait_for "$drained"
