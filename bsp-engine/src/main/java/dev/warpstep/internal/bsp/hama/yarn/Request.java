package dev.warpstep.internal.bsp.hama.yarn;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.files.filesystem.Folder;
import java.util.List;

/**
 * An application to submit.
 *
 * @param peers the most that any of its jobs has
 * @param apart whether each of them needs a container of its own
 * @param userClasses classes whose jar or folder must travel too
 * @param folders those that its processes use, for which they may need tokens
 */
public record Request(
    String name,
    Class<? extends MasterProgram> program,
    Frame input,
    int peers,
    boolean apart,
    List<Class<?>> userClasses,
    List<Folder> folders,
    Attendance attendance) {
  /** How an application depends on its client. */
  public enum Attendance {
    /** It ends with its client, which also tries again if the master is lost. */
    REQUIRED,
    /** Its client follows it, but it can go on alone. */
    EXPECTED,
    /** Its client leaves at once. */
    NONE
  }
}
