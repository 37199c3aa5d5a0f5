package mcptt.relay.neighbours;

import java.util.List;
import mcptt.core.radio.Decibels;
import mcptt.core.time.Timer;

/** A UE whose HELLOs arrive: what the last one said, and how well they come through. */
public final class Neighbour {
    /** The measurements rest on about the last 30 HELLOs, and the power on about the last 4. */
    private static final double MEMORY = 0.97;

    private static final double POWER_MEMORY = 0.75;

    /** A longer gap in the sequence means that the neighbour has started afresh. */
    private static final int LONGEST_GAP = 64;

    /** A new link starts as if so many HELLOs had arrived, or one early loss would condemn it. */
    private static final double BENEFIT_OF_THE_DOUBT = 25;

    final Timer lapse;
    private Hello last;
    private double heard = BENEFIT_OF_THE_DOUBT;
    private double audible = BENEFIT_OF_THE_DOUBT;
    private double meanMilliwatts;

    Neighbour(Hello first, double signalDbm, Timer lapse) {
        this.last = first;
        this.meanMilliwatts = Decibels.toLinear(signalDbm);
        this.lapse = lapse;
    }

    public int address() {
        return last.own().origin();
    }

    public Advert advert() {
        return last.own();
    }

    public List<Hello.Interest> interests() {
        return last.interests();
    }

    public boolean hears(int ue) {
        return last.own().links().containsKey(ue);
    }

    public boolean hearsWell(int ue) {
        Advert.Link link = last.own().links().get(ue);
        return link != null && link.wellHeard();
    }

    /** Whether it has chosen a UE as a multipoint relay. */
    public boolean hasChosen(int ue) {
        Advert.Link link = last.own().links().get(ue);
        return link != null && link.chosen();
    }

    /** The share of its HELLOs that arrive, of those that half duplex does not hide. */
    public double heardShare() {
        return Math.min(1, heard / audible);
    }

    /** The heard share, times the chance that a Rayleigh fade leaves its signal strong enough for voice. */
    double connectivity(double sensitivityDbm) {
        return heardShare() * StrictMath.exp(-Decibels.toLinear(sensitivityDbm) / meanMilliwatts);
    }

    boolean isAbove(double dbm) {
        return meanMilliwatts >= Decibels.toLinear(dbm);
    }

    void update(Hello hello, double signalDbm, double hiddenShare) {
        int gap = (hello.own().sequence() - last.own().sequence()) & 0xFFFF;
        for (int sent = gap == 0 || gap > LONGEST_GAP ? 1 : gap; sent > 0; sent--) {
            heard *= MEMORY;
            audible = audible * MEMORY + 1 - hiddenShare;
        }
        heard++;
        meanMilliwatts = POWER_MEMORY * meanMilliwatts + (1 - POWER_MEMORY) * Decibels.toLinear(signalDbm);
        last = hello;
    }
}
