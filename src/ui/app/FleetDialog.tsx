import { loadSample } from '../client/samples';
import { Hint } from '../kit/controls/arrange';
import { Dialog } from '../kit/controls/Dialog';
import { ProgressBar } from '../kit/controls/notices';
import { useJob } from '../kit/controls/useJob';
import { go } from '../state/route';

export default function FleetDialog() {
  const job = useJob();
  const run = async () => {
    await job.start((handles) => loadSample('fleet', true, handles));
    go({ namespace: 'fleet', page: 'views', id: 'pumps' });
  };
  return (
    <Dialog title="Add the fleet sample" action={{ label: 'Add', run, disabled: job.running }}>
      <p>10,000 pumps with ten streams each: the most that the service allows in one view.</p>
      <Hint>
        It is made in this browser, in the namespace fleet. The designer opens more slowly until you delete that.
      </Hint>
      {job.running && <ProgressBar label="Making the fleet" progress={job.progress} />}
    </Dialog>
  );
}
